---
- name: Bring HCL Unica Collaborate to the declared state
  driftless.saas.collaborate_config:
    config: "{{ collaborate_config | default(omit) }}"
    src: "{{ collaborate_config_file | default(omit) }}"
    prune: "{{ collaborate_prune | default(omit) }}"
    ignore: "{{ collaborate_ignore | default(omit) }}"
    max_deletions: "{{ collaborate_max_deletions | default(omit) }}"
    tenant: "{{ collaborate_tenant | default(omit) }}"
    protect: "{{ collaborate_protect | default(omit) }}"
    unmanaged: "{{ collaborate_unmanaged | default(omit) }}"
    other_access: "{{ collaborate_other_access | default(omit) }}"
    limits: "{{ collaborate_limits | default(omit) }}"
  register: collaborate_result
