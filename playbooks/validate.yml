---
# ansible-playbook driftless.saas.validate -e config_dir=DIR
# Exits 0 if they are sound, and 2 if not.
- name: Check the files, without a service
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: validate
  check_mode: true
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Validate
      ansible.builtin.import_tasks: tasks/run.yml
