---
# ansible-playbook driftless.saas.undo -e config_dir=DIR -e record_file=FILE
- name: Reverse an apply
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: undo
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Undo
      ansible.builtin.import_tasks: tasks/run.yml
