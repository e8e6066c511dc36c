---
# ansible-playbook driftless.saas.accept -e config_dir=DIR
- name: Edit the files to match each service
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: accept
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Accept
      ansible.builtin.import_tasks: tasks/run.yml
