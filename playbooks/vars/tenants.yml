---
driftless_tenants: "{{ groups.tenants | default(['localhost'], true) }}"
# Ansible exits 0 from a play that --limit leaves without hosts, which would pass for a clean audit.
driftless_hosts: >-
  {{ driftless_tenants
     if ansible_limit is undefined or '@' in ansible_limit
       or query('ansible.builtin.inventory_hostnames', ansible_limit) | intersect(driftless_tenants)
     else undef('--limit matches no host in the inventory group named tenants') }}

# For the task at hand, from what the survey found.
driftless_job: "{{ driftless_survey.jobs[driftless_service] | default({}) }}"
driftless_options: >-
  {{ lookup('ansible.builtin.vars', driftless_service ~ '_connection', default={}) | default({}, true)
     | combine(driftless_job.options) if driftless_job else {} }}

# A tenant is a name with credentials, not a machine to log in to.
ansible_connection: local
ansible_become: false
ansible_python_interpreter: "{{ ansible_playbook_python }}"
