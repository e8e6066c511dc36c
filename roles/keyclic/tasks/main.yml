---
- name: Bring Keyclic to the declared state
  driftless.saas.keyclic_config:
    config: "{{ keyclic_config | default(omit) }}"
    src: "{{ keyclic_config_file | default(omit) }}"
    prune: "{{ keyclic_prune | default(omit) }}"
    ignore: "{{ keyclic_ignore | default(omit) }}"
    max_deletions: "{{ keyclic_max_deletions | default(omit) }}"
    tenant: "{{ keyclic_tenant | default(omit) }}"
    protect: "{{ keyclic_protect | default(omit) }}"
    unmanaged: "{{ keyclic_unmanaged | default(omit) }}"
    other_access: "{{ keyclic_other_access | default(omit) }}"
    limits: "{{ keyclic_limits | default(omit) }}"
    include_contacts: "{{ keyclic_include_contacts | default(omit) }}"
  register: keyclic_result
