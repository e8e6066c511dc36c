---
# Before ansible-core 2.22, a loop cannot choose the module.
- name: Run the config module of each service that was found
  when: driftless_service in driftless_survey.jobs | default({})
  module_defaults:
    group/driftless.saas.all: "{{ driftless_options }}"
  environment: "{{ driftless_job.environment | default({}) }}"
  block:
    - name: BlackBerry AtHoc
      driftless.saas.athoc_config:
      vars: {driftless_service: athoc}
      register: driftless_athoc

    - name: HCL Unica Collaborate
      driftless.saas.collaborate_config:
      vars: {driftless_service: collaborate}
      register: driftless_collaborate

    - name: Adobe Connect
      driftless.saas.connect_config:
      vars: {driftless_service: connect}
      register: driftless_connect

    - name: Keyclic
      driftless.saas.keyclic_config:
      vars: {driftless_service: keyclic}
      register: driftless_keyclic

    - name: BlackBerry Workspaces
      driftless.saas.workspaces_config:
      vars: {driftless_service: workspaces}
      register: driftless_workspaces
