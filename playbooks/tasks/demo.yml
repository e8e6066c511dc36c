---
- name: Apply a small configuration to each service
  ansible.builtin.include_role:
    name: driftless.saas.{{ item }}
  loop: "{{ demo_services }}"

- name: Let Connect drift, and bring it back
  module_defaults:
    driftless.saas.connect_config:
      config: "{{ connect_config }}"
  block:
    - name: Apply it again, which changes nothing
      driftless.saas.connect_config:
      register: demo_again
      failed_when: demo_again is failed or demo_again is changed

    - name: Open a private meeting to anyone, behind the configuration's back
      driftless.saas.connect_meeting:
        url_path: incident
        access: public

    - name: Find exactly that in check mode
      driftless.saas.connect_config:
      check_mode: true
      diff: true
      register: demo_drift
      failed_when: demo_drift is failed or demo_drift.changes | length != 1

    - name: Repair it
      driftless.saas.connect_config:
