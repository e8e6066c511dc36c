---
# A retention policy for every library, personal folders included. A deleted recording cannot be brought back, so try
# it with --check --diff first.
- name: Keep recordings private, and only for a while
  hosts: localhost
  gather_facts: false
  vars:
    days_to_keep: 365
    most_deletions: 50
  tasks:
    - name: List the recordings
      driftless.saas.connect_recording_info:
      register: everything

    # This comes first, so that a deletion that is refused leaves nothing public. Those under way wait for the next run.
    - name: Make them private
      driftless.saas.connect_config:
        config:
          recordings: "{{ urls | map('combine', {'access': 'private'}) | list }}"
      vars:
        finished: "{{ everything.recordings | rejectattr('under_way') | list }}"
        urls: >-
          {{ finished | map('dict2items') | map('selectattr', 'key', '==', 'url_path') | map('list')
          | map('items2dict') | list }}
      when: finished | length > 0

    - name: List those past their age
      driftless.saas.connect_recording_info:
        older_than_days: "{{ days_to_keep }}"
      register: old

    - name: Delete them
      driftless.saas.connect_config:
        max_deletions: "{{ most_deletions }}"
        config:
          recordings: "{{ urls | map('combine', {'state': 'absent'}) | list }}"
      vars:
        urls: >-
          {{ old.recordings | map('dict2items') | map('selectattr', 'key', '==', 'url_path') | map('list')
          | map('items2dict') | list }}
      when: old.recordings | length > 0
