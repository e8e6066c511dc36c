---
# ansible-playbook driftless.saas.apply -e config_dir=DIR [-e plan_file=FILE]
- name: Bring each service to what its file declares
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_command: apply
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: ["{{ driftless_tag }}"]
  tasks:
    - name: Apply
      ansible.builtin.import_tasks: tasks/run.yml
