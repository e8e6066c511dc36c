---
- name: Leave every failure to the verdict # noqa: ignore-errors
  ignore_errors: true
  ignore_unreachable: true
  block:
    - name: Begin
      driftless_begin:

    - name: Work on the services
      driftless_run:

    - name: Write the report # noqa: run-once[task]
      driftless_report:
      register: driftless_report
      run_once: true

    - name: Hand the summary to AWX # noqa: run-once[task]
      ansible.builtin.set_stats:
        data: "{{ {'driftless_' ~ driftless_command: driftless_report.summary | default({'status': 'error'})} }}"
      when: driftless_command in ['audit', 'plan']
      run_once: true

- name: Give the verdict
  driftless_verdict:
