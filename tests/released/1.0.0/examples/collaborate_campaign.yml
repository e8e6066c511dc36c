---
# Launches one on-demand campaign for each region: fills in its forms, attaches its brief, starts it and selects its
# contacts. The connection comes from COLLABORATE_URL, COLLABORATE_USERNAME and COLLABORATE_PASSWORD.
- name: Launch the spring campaigns
  hosts: localhost
  gather_facts: false
  vars:
    offers:
      North: Free delivery until May
      South: Ten percent off garden furniture
    successful_status: SUCCEEDED  # The sandbox's word. Run a flowchart once to learn your server's.
  tasks:
    - name: Prepare each region's campaign and start it
      driftless.saas.collaborate_project:
        kind: campaign
        name: Spring offer, {{ item.key }}
        template: On-demand Campaign
        description: Questions to ada@example.org
        forms:
          Audience:
            region: "{{ item.key }}"
            segments: [Loyal, Lapsed]
          Message:
            subject: "{{ item.value }}"
            channel: Email
        status: in_progress
      loop: "{{ offers | dict2items }}"
      register: campaigns

    - name: Attach the brief
      driftless.saas.collaborate_attachment:
        kind: campaign
        project: Spring offer, {{ item }}
        src: spring-brief.txt
      loop: "{{ offers | list }}"

    # A run is an action, so it is kept for the campaigns that are new or have changed.
    - name: Select the contacts
      driftless.saas.collaborate_workflow_run:
        kind: campaign
        project: "{{ item }}"
        flowchart: Selection
        expected_status: "{{ successful_status }}"
        poll_interval: "{{ seconds_between_looks | default(2) }}"
      loop: "{{ campaigns.results | select('changed') | map(attribute='project.name') | list }}"
      register: selections

    - name: Show how many contacts each campaign reaches
      ansible.builtin.debug:
        msg: "{{ item.item }}: {{ item.run.count }} contacts"
      loop: "{{ selections.results | default([]) }}"
      loop_control:
        label: "{{ item.item }}"
      when: not ansible_check_mode
