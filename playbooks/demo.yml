---
# ansible-playbook driftless.saas.demo
- name: Apply, drift and repair, against the sandbox
  hosts: localhost
  connection: local
  become: false
  gather_facts: true
  gather_subset: ["!all", "!min", env]
  vars_files: [vars/demo.yml]
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    demo_services: [athoc, collaborate, connect, keyclic, workspaces]
  tasks:
    - name: Make a scratch directory
      ansible.builtin.tempfile:
        state: directory
      register: demo_scratch
      check_mode: false

    - name: Use the sandbox, and stop it whatever happens
      check_mode: false
      vars:
        ansible_async_dir: "{{ demo_scratch.path }}"
      block:
        - name: Start the sandbox, for ten minutes at most
          ansible.builtin.shell:
            cmd: echo $$ >"$SCRATCH/pid" && exec {{ ansible_playbook_python | quote }} -m sandbox --env-file "$SCRATCH/env"
            chdir: "{{ playbook_dir }}/files"
          environment:
            SCRATCH: "{{ demo_scratch.path }}"
          async: 600
          poll: 0
          changed_when: true

        - name: Wait until it listens
          ansible.builtin.wait_for:
            path: "{{ demo_scratch.path }}/env"
            timeout: 60

        - name: Show the main job
          ansible.builtin.import_tasks: tasks/demo.yml
          # Your own tenants' variables are emptied, so that nothing but the sandbox is reached.
          environment: >-
            {{ dict(ansible_facts.env | select('match', demo_foreign) | product([''])) | combine(
                 dict(demo_variables | regex_findall('(?m)^([^=]+)=(.*)$')), {'no_proxy': '127.0.0.1'}) }}
          vars:
            demo_foreign: (?i)({{ demo_services | join('|') }})_|.*_proxy$
            demo_variables: "{{ lookup('ansible.builtin.file', demo_scratch.path ~ '/env') }}"

      always:
        - name: Stop the sandbox
          ansible.builtin.shell:
            cmd: pid=$(cat pid) && kill $pid && while kill -0 $pid 2>/dev/null; do sleep 0.1; done
            chdir: "{{ demo_scratch.path }}"
            removes: pid

        - name: Remove the scratch directory
          ansible.builtin.file:
            path: "{{ demo_scratch.path }}"
            state: absent
