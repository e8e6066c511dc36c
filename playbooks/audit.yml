---
# ansible-playbook driftless.saas.audit -e config_dir=DIR
# Exits 0 without drift, 2 with drift, and 4 if anything could not be audited.
- name: Compare each service with its file
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: audit
  check_mode: true
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Audit
      ansible.builtin.import_tasks: tasks/run.yml
