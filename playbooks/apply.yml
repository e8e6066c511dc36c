---
# ansible-playbook driftless.saas.apply -e config_dir=DIR
- name: Bring each service to what its file declares
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  tasks:
    - name: Find the services
      driftless_survey:
      register: driftless_survey

    - name: Apply
      ansible.builtin.import_tasks: tasks/config.yml
