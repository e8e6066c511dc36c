---
# One workbook, as HR exports it, drives three services. Try it with --check --diff first.
- name: Bring joiners in and take leavers out
  hosts: localhost
  gather_facts: false
  vars:
    workbook: "{{ playbook_dir }}/files/staff.xlsx"
  tasks:
    - name: Alert staff in an emergency, and stop alerting leavers
      driftless.saas.athoc_config:
        country: US
        # Whoever is no longer in the workbook is disabled too.
        prune: [users]
        leavers: disable
        ignore: [operator.*]
        config:
          users:
            file: "{{ workbook }}"
            columns:
              Work e-mail: [login, devices.Email-Work]
              Given name: first_name
              Surname: last_name
              Mobile: devices.sms
            other_columns: ignore
            values:
              status: {Active: enabled, On leave: enabled, Terminated: disabled}

    - name: Give staff a login for meetings and a group for each department, and delete leavers
      driftless.saas.connect_config:
        config:
          users:
            file: "{{ workbook }}"
            columns:
              Work e-mail: [login, email]
              Given name: first_name
              Surname: last_name
              Status: state
            other_columns: ignore
            values: &states
              state: {Active: present, On leave: present, Terminated: absent}
          groups:
            file: "{{ workbook }}"
            columns: {Department: name, Work e-mail: members}
            other_columns: ignore
            skip_rows: {Status: Terminated}
            defaults: {exclusive: true}

    - name: Let staff handle field reports, and remove leavers
      driftless.saas.keyclic_config:
        config:
          members:
            file: "{{ workbook }}"
            columns: {Work e-mail: email, Status: state}
            other_columns: ignore
            values: *states
            defaults: {roles: [Agent]}
