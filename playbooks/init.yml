---
# ansible-playbook driftless.saas.init -e config_dir=DIR
- name: Write the first files, with safe settings
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: init
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Init
      ansible.builtin.import_tasks: tasks/run.yml
