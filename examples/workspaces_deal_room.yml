---
# Opens a data room for a sale. Bidders read watermarked pages, counsel edits, and one folder is for the board alone.
# The connection comes from WORKSPACES_URL and the other variables in docs/workspaces.md.
- name: Keep the data room for Project Falcon
  hosts: localhost
  gather_facts: false
  vars:
    room: Project Falcon
    archive: "{{ lookup('ansible.builtin.env', 'PWD') }}/falcon-archive"
    papers:
      Legal/NDA.txt: falcon-nda.txt
      Finance/Accounts.csv: falcon-accounts.csv
  tasks:
    - name: Keep the room
      driftless.saas.workspaces_room:
        name: "{{ room }}"
        description: Due diligence for the sale

    - name: Let exactly these bidders read, on screen only
      driftless.saas.workspaces_group:
        room: "{{ room }}"
        name: Bidders
        role: VISITORS
        members: [ada@example.org, bo@example.org]
        exclusive: true
        watermark: true
        download_original: false
        print: false
        expires_after_days: 60

    - name: Let counsel work on the papers
      driftless.saas.workspaces_permission:
        room: "{{ room }}"
        grants:
          - {domain: law.example.org, role: CONTRIBUTORS, download_original: true, edit: true, comment: true}
        exclusive: true

    - name: Keep the folders
      driftless.saas.workspaces_folder:
        room: "{{ room }}"
        path: "{{ item }}"
      loop: [Legal, Finance, Board]

    - name: Close the board's folder to everybody else
      driftless.saas.workspaces_permission:
        room: "{{ room }}"
        path: Board
        grants:
          - {user: chair@example.org, download_protected: true}
        exclusive: true

    # After the access, so that no paper is open to the wrong people even for a moment.
    - name: Publish the current papers
      driftless.saas.workspaces_document:
        room: "{{ room }}"
        path: "{{ item.key }}"
        src: "{{ item.value }}"
      loop: "{{ papers | dict2items }}"

    - name: Keep a copy of the agreement as it is published
      driftless.saas.workspaces_download:
        room: "{{ room }}"
        path: Legal/NDA.txt
        dest: "{{ archive }}/NDA.txt"
