---
# One roster drives three services. Try it with --check --diff first.
- name: Bring joiners in and take leavers out
  hosts: localhost
  gather_facts: false
  vars_files: [files/roster.yml]
  vars:
    state: "{{ 'absent' if item.left | default(false) else 'present' }}"
  tasks:
    - name: Alert staff in an emergency, and stop alerting leavers
      driftless.saas.athoc_user:
        login: "{{ item.email }}"
        first_name: "{{ item.first_name }}"
        last_name: "{{ item.last_name }}"
        status: "{{ 'enabled' if state == 'present' else 'disabled' }}"
        devices:
          Email-Work: "{{ item.email }}"
          sms: "{{ item.mobile }}"
      loop: "{{ roster }}"
      loop_control: &by_email
        label: "{{ item.email }}"

    - name: Give staff a login for meetings, and delete those of leavers
      driftless.saas.connect_user:
        login: "{{ item.email }}"
        first_name: "{{ item.first_name }}"
        last_name: "{{ item.last_name }}"
        email: "{{ item.email }}"
        state: "{{ state }}"
      loop: "{{ roster }}"
      loop_control: *by_email

    - name: Keep exactly the staff in their group
      driftless.saas.connect_group:
        name: Staff
        members: "{{ roster | difference(roster | selectattr('left', 'defined') | selectattr('left')) | map(attribute='email') }}"
        exclusive: true

    - name: Let staff handle field reports, and remove leavers
      driftless.saas.keyclic_member:
        email: "{{ item.email }}"
        roles: [Agent]
        state: "{{ state }}"
      loop: "{{ roster }}"
      loop_control: *by_email
