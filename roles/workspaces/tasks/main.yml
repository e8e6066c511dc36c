---
- name: Bring BlackBerry Workspaces to the declared state
  driftless.saas.workspaces_config:
    config: "{{ workspaces_config | default(omit) }}"
    src: "{{ workspaces_config_file | default(omit) }}"
    prune: "{{ workspaces_prune | default(omit) }}"
    ignore: "{{ workspaces_ignore | default(omit) }}"
    max_deletions: "{{ workspaces_max_deletions | default(omit) }}"
    tenant: "{{ workspaces_tenant | default(omit) }}"
    protect: "{{ workspaces_protect | default(omit) }}"
    unmanaged: "{{ workspaces_unmanaged | default(omit) }}"
    other_access: "{{ workspaces_other_access | default(omit) }}"
    limits: "{{ workspaces_limits | default(omit) }}"
  register: workspaces_result
