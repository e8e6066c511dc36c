---
# ansible-playbook driftless.saas.plan -e config_dir=DIR
# Exits 0 if the plan can be applied, 2 if not, and 4 if anything could not be read.
- name: Work out what an apply would do
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: plan
  check_mode: true
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Plan
      ansible.builtin.import_tasks: tasks/run.yml
