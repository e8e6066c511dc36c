---
- name: Bring Adobe Connect to the declared state
  driftless.saas.connect_config:
    config: "{{ connect_config | default(omit) }}"
    src: "{{ connect_config_file | default(omit) }}"
    prune: "{{ connect_prune | default(omit) }}"
    ignore: "{{ connect_ignore | default(omit) }}"
    max_deletions: "{{ connect_max_deletions | default(omit) }}"
    tenant: "{{ connect_tenant | default(omit) }}"
    protect: "{{ connect_protect | default(omit) }}"
    unmanaged: "{{ connect_unmanaged | default(omit) }}"
    other_access: "{{ connect_other_access | default(omit) }}"
    limits: "{{ connect_limits | default(omit) }}"
  register: connect_result
