---
# ansible-playbook driftless.saas.audit -e config_dir=DIR
# Exits 0 without drift, 2 with drift, and 4 if anything could not be audited.
- name: Compare each service with its file
  hosts: "{{ driftless_hosts }}"
  gather_facts: false
  vars_files: [vars/tenants.yml]
  vars:
    driftless_report_dir: "{{ report_dir | default('drift-report', true) }}"
  check_mode: true
  # Whatever Ansible's settings and --tags say, every tenant must reach the report.
  strategy: ansible.builtin.linear
  any_errors_fatal: false
  tags: [always]
  tasks:
    - name: Leave every failure to the verdict # noqa: ignore-errors
      ignore_errors: true
      ignore_unreachable: true
      block:
        - name: Withdraw the last report
          driftless_report:
            dest: "{{ driftless_report_dir }}"
            finished: false
          run_once: true

        - name: Find the services
          driftless_survey:
          register: driftless_survey

        - name: Compare
          ansible.builtin.import_tasks: tasks/config.yml

        - name: Write the report
          driftless_report:
            dest: "{{ driftless_report_dir }}"
            finished: true
          register: driftless_report
          run_once: true

        - name: Hand the summary to AWX
          ansible.builtin.set_stats:
            data:
              driftless_audit: "{{ driftless_report.summary | default({'status': 'error'}) }}"
          run_once: true

    - name: Give the verdict
      driftless_verdict:
