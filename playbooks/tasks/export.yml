---
# Before ansible-core 2.22, a loop cannot choose the module.
- name: Run the export module of each service that was found
  when: driftless_service in driftless_survey.jobs | default({})
  module_defaults:
    group/driftless.saas.all: "{{ driftless_options }}"
  environment: "{{ driftless_job.environment | default({}) }}"
  block:
    - name: BlackBerry AtHoc
      driftless.saas.athoc_export:
      vars: {driftless_service: athoc}

    - name: HCL Unica Collaborate
      driftless.saas.collaborate_export:
      vars: {driftless_service: collaborate}

    - name: Adobe Connect
      driftless.saas.connect_export:
      vars: {driftless_service: connect}

    - name: Keyclic
      driftless.saas.keyclic_export:
      vars: {driftless_service: keyclic}

    - name: BlackBerry Workspaces
      driftless.saas.workspaces_export:
      vars: {driftless_service: workspaces}
