---
- name: Bring BlackBerry AtHoc to the declared state
  driftless.saas.athoc_config:
    config: "{{ athoc_config | default(omit) }}"
    src: "{{ athoc_config_file | default(omit) }}"
    prune: "{{ athoc_prune | default(omit) }}"
    ignore: "{{ athoc_ignore | default(omit) }}"
    max_deletions: "{{ athoc_max_deletions | default(omit) }}"
    tenant: "{{ athoc_tenant | default(omit) }}"
    protect: "{{ athoc_protect | default(omit) }}"
    unmanaged: "{{ athoc_unmanaged | default(omit) }}"
    other_access: "{{ athoc_other_access | default(omit) }}"
    limits: "{{ athoc_limits | default(omit) }}"
    leavers: "{{ athoc_leavers | default(omit) }}"
  register: athoc_result
