---
# ansible-playbook driftless.saas.export -e config_dir=DIR
- name: Write each configured service to a file
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  tasks:
    - name: Find the services
      driftless_survey:
        exporting: true
      register: driftless_survey

    - name: Keep tenants from overwriting each other's files # noqa: run-once[task]
      ansible.builtin.fail:
        msg: Tenants share a config_dir. Give each its own, or choose one tenant with --limit.
      when: >-
        ansible_play_hosts | map('extract', hostvars, ['driftless_survey', 'directory']) | unique(true) | length
        < ansible_play_hosts | length
      run_once: true

    - name: Export
      ansible.builtin.import_tasks: tasks/export.yml
