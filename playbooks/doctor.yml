---
# ansible-playbook driftless.saas.doctor
# Exits 0 if no check failed, and 2 if one did.
- name: Check the connection, the roles and each listing
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: doctor
  check_mode: true
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Doctor
      ansible.builtin.import_tasks: tasks/run.yml
