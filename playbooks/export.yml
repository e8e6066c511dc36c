---
# ansible-playbook driftless.saas.export -e config_dir=DIR
- name: Write each configured service to a file
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: export
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Export
      ansible.builtin.import_tasks: tasks/run.yml
