---
driftless_tenants: "{{ groups.tenants | default(['localhost'], true) }}"
# Ansible exits 0 from a play that has no host or no task left, which would pass for a clean audit.
driftless_hosts: >-
  {{ undef('--limit matches no host in the inventory group named tenants') if not driftless_has_hosts
     else undef('--skip-tags would skip the whole playbook') if driftless_is_skipped
     else driftless_tenants }}
driftless_has_hosts: >-
  {{ ansible_limit is undefined or '@' in ansible_limit
     or query('ansible.builtin.inventory_hostnames', ansible_limit) | intersect(driftless_tenants) | length > 0 }}
driftless_is_skipped: >-
  {{ driftless_command in ['audit', 'plan', 'validate', 'doctor']
     and ansible_skip_tags | intersect(['always', 'tagged']) | length > 0 }}

# The tasks always start, and read --tags themselves, as a choice of services and kinds.
driftless_tag: "{{ 'driftless' if 'always' in ansible_skip_tags else 'always' }}"

# A tenant is a name with credentials, not a machine to log in to.
ansible_connection: local
ansible_become: false
ansible_python_interpreter: "{{ ansible_playbook_python }}"
