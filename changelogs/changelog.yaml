---
ancestor: null
releases:
  1.0.0:
    changes:
      major_changes:
        - A sandbox that stands in for all five services.
        - Configuration files and JSON reports have ``format_version`` 1.
        - For each service, a role and the modules ``_config``, ``_export`` and ``_request``.
        - Modules for BlackBerry AtHoc, Adobe Connect, Keyclic, BlackBerry Workspaces
          and HCL Unica Collaborate, listed in `the module reference <docs/modules/README.md>`__.
        - The playbooks ``export``, ``apply``, ``audit`` and ``demo``, and the callback
          ``drift``.
      release_summary: The first release. Versions follow `semantic versioning <https://semver.org>`__.
        A playbook written for one release keeps working in every later one, and so
        do its configuration files, exports and JSON reports.
    release_date: '2026-12-21'
  1.1.0:
    changes:
      bugfixes:
        - A creation that may have arrived, as behind a 502, is never sent again,
          so it cannot be made twice. If it does not appear, the task fails, and a
          rerun makes it.
        - A failed change holds back only what depends on it, and pruning.
        - A file to upload that Ansible Vault encrypted is decrypted. It went out
          as ciphertext, which the next run replaces.
        - A missing space in a file, as in ``{sms:+12025550143}``, is refused. YAML reads
          a key without a value there, so the field was left alone and called unchanged.
          Add the space.
        - A gap in a listing of several pages is confirmed before it is acted on.
        - After Ctrl-C or a task's ``timeout`` no request starts. Only a refused credential
          is remembered for the run. A proxy's 407, a SOCKS proxy, a missing ``REQUESTS_CA_BUNDLE``
          and an old Python are named. ``async`` in check mode gets Ansible's usual
          refusal on ansible-core 2.16.
        - 'An ambiguous, malformed or unknown object is named and spared, and no longer
          stops an export, an audit or an apply. An export writes a value that breaks
          the rules for new ones as ``{as_is: VALUE}``.'
        - An audit that compared nothing, as with a table without rows or ``--skip-tags
          always``, is no longer clean.
        - An unquoted ``012345``, ``+33612`` or ``12:30`` in a task is written as
          typed, with a warning, so values written as 5349 and the like change on
          the next run. Before ansible-core 2.19, one from a variable only warns,
          so quote it.
        - AtHoc - ``athoc_alert`` warns and publishes when an optional check cannot
          be made.
        - AtHoc - a multi-select value that would be stored as two, such as ``Fire,Rescue``,
          is refused. List members are posted where the user sync ignores the list.
        - AtHoc - exports leave out the values that people or the system write, such
          as answers to alerts. Export again, or remove them from your file.
        - AtHoc - pruning spares operators, and warns where the account sees other
          organizations. National phone numbers converge.
        - Collaborate - an update keeps a project's dates. A canceled project that
          is declared present warns. An inferred key is required only by the task
          that needs it.
        - Collaborate - check mode no longer asks each top-level folder for its children.
          If your server lists all levels without naming parents, set ``overrides.folder_listing``
          to ``all``.
        - Connect - ``logged-in-access`` shows as a grant, and ``exclusive`` removes
          it. Add it to ``grants`` where you want to keep it.
        - 'Connect - a user entry that finds a guest says so, where ``state: absent``
          reported ok. Give ``account_type: guest`` to delete one. A renamed template
          is not drift.'
        - Connect - pruning spares content behind a course, meetings that a curriculum
          or an event uses, recordings and virtual classrooms. Deleting a course with
          results, or an object that another uses, needs ``force``.
        - Files that an inline configuration names are looked for in a role's ``files/``.
        - Keyclic - a configuration changes another organization only if it lists
          the chosen one too. ``status`` never passes through a refusal, and the plan
          shows its steps.
        - Keyclic - a new place is refused if its branch code is in use or a sibling
          has nearly its name, and so is the twin of a disabled category. ``allow_twin``
          overrides that. Disabled children need ``force``.
        - 'Keyclic - residents are neither exported nor pruned unless ``include_contacts``
          is set. To remove one, give ``type: contact``. A new member is a collaborator
          unless ``type`` says otherwise.'
        - Pruning and ``force`` no longer delete what is ignored or declared, also
          across a rename. A folder that holds something ignored is spared. Brackets
          in a pattern also match themselves, and a pattern that matches nothing warns.
        - Deleting a Workspaces room, or a Keyclic place or contact, is refused if ``ignore``
          matches a group, equipment or an occupant that would go with it. Narrow the
          pattern, or remove that object first.
        - Tables - ``12025550143.0`` and ``="0042"`` read without what the spreadsheet
          added. Error cells, ids in scientific notation, rows of totals and text
          in a doubtful code page are refused instead of written. Set ``encoding``,
          or save as UTF-8.
        - Tables - a column of AtHoc dates is read in the order that it shows. One
          with both orders is refused, and one that shows none needs a ``date_format``,
          the task's or the table's.
        - 'Workspaces - ``prune: [permissions]`` takes from an undeclared folder only
          what its parent does not allow, and covers documents too, at a request for
          each. Declare or ignore the documents that are shared on purpose.'
        - 'Workspaces - grants and revocations reach the existing documents that inherit,
          and the plan names them. ``everyone: true`` is sent with the address that
          the server requires.'
        - Workspaces - rooms that share a name are ``Name [by creator]`` or ``Name
          [id N]``. Personal rooms are neither exported nor pruned unless a file names
          them.
        - Writes are read back for up to ``read_back_timeout`` seconds, so a service
          whose reads lag needs one run.
        - '``apply`` plans every service before it writes to any. A misspelt setting
          such as ``connect_ignores``, or a true ``dry_run``, stops the playbooks
          and roles instead of being ignored.'
        - "``weiss`` no longer matches ``wei\xDF``, and invisible characters never\
          \ make a new key. A likely rename is pointed out, and groups that contain\
          \ each other are refused in check mode too."
        - An entry with ``state=absent`` whose name differs from an object's only by
          an invisible character fails, where it said "ok" and left the object. Remove
          the character to delete the object, or the entry to keep it.
      major_changes:
        - A file carries its own ``settings`` (``tenant``, ``prune``, ``ignore``,
          ``protect``, ``unmanaged``, ``other_access`` and ``limits``), each also
          an option and a variable. Without ``limits``, a large plan warns.
        - A plan names all that would be lost, with the contents of containers, and
          who gains or loses access.
        - An export records who can do what, and an audit lists the objects that no
          entry mentions. Export again to get this.
        - Independent changes are written together, up to ``concurrency``, and the
          playbooks work on a tenant's services side by side.
        - Tables may be ``.xlsx`` workbooks, with foreign headers, further columns
          and a row for each member. See ``docs/tables.md``.
        - The playbooks ``doctor``, ``init``, ``validate``, ``plan``, ``undo`` and
          ``accept``. ``apply`` takes ``plan_file``, and keeps the record ``applied.json``.
          Plans and records have ``format_version`` 1.
      minor_changes:
        - An export over an existing file keeps its ``settings``, shows a diff, and
          warns of what it loses. The export modules take ``init``.
        - 'An unset ``{env: NAME}`` is needed only to write the secret. A passcode
          that cannot be compared without it is reported as not compared.'
        - AtHoc - ``athoc_alert`` takes ``missing_targets``, ``athoc_alert_info``
          takes ``reports``, and ``athoc_info`` takes ``operator``.
        - 'AtHoc - ``country`` has phone numbers checked and written in E.164, and
          ``leavers: disable`` makes pruning disable users.'
        - AtHoc - exports hold ``operators`` and ``dynamic_lists``, which can only
          be read. Their drift fails an apply, after the rest is done.
        - Collaborate - lists and campaigns have read-only ``members``, which exports
          hold. A difference cannot be applied, so leave ``members`` out to ignore
          them.
        - Connect - ``connect_permission`` takes ``access`` and ``has_passcode``.
          ``connect_user`` takes ``manager``, ``account_type`` and ``obfuscate``,
          ``connect_group`` takes ``group_type``, and ``connect_meeting`` takes ``virtual_classroom``,
          ``has_passcode`` and ``telephony_profile``.
        - 'Connect - an export holds the account''s features and disclaimer, the members
          of built-in groups, and the access of library roots, files, recordings and
          courses. To create a public meeting with a passcode from an export, add
          ``passcode: {env: NAME}``.'
        - Each playbook now has one task for all services, so the recap counts one
          change for a tenant, and the summary follows the recap.
        - Keyclic - ``previous_team`` and ``previous_partner`` hand a dispatch rule
          over. On v1, ``parent`` chooses among places of one name. ``branch_code``,
          ``type`` and ``namesake_id`` tell namesakes apart.
        - Keyclic - an export holds a place's ``public``, ``role_permissions``, each
          member's ``account``, and contracts with their costs. It holds equipment
          and occupants only if ``kinds`` names them.
        - Reports name the tenant's address and the kinds compared, put access and
          deletions first, and show members as added and removed. ``drift.json`` stays
          at version 1, with added keys. Scripts that read the text formats or ``--diff``
          should read that file instead.
        - The ``_config`` modules return ``refusals``, ``tenant``, ``coverage``, ``unmanaged``,
          ``left_out`` and ``uncompared``. ``counts`` also has ``to_create``, ``to_update``
          and ``to_delete``, so compare its keys one by one.
        - The connection options ``read_back_timeout``, ``rate_limit`` and, for every
          service, ``overrides``. A 429 lowers the concurrency for a while.
        - The core of ``module_utils`` has moved to ``core/``. The old import paths
          keep working, and ``docs/architecture.md`` says which parts others may build
          on.
        - The sandbox takes ``--lived-in`` and ``--read-lag``. The demo playbook applies
          small configurations of its own.
        - Workspaces - folders and documents take ``previous_path``, and documents
          ``tags``. Rooms take lists and directory groups as administrators, groups
          take ``managers``, and permissions take lists and directory groups as holders.
        - '``-vvv`` shows each request''s operation, method, path, status, time and
          retry.'
        - '``include`` and ``extends`` split a configuration and share a base. ``connect.json``,
          ``format_version: 1.0`` and top-level ``x-`` keys are read. A JSON Schema
          for each service is in ``meta/schemas/``.'
        - '``meta/awx/`` holds an AWX credential type for each service. ``make conformance``,
          in a checkout, tries the modules on a tenant that you name.'
        - '``only``, ``--tags`` and ``--skip-tags`` select services and kinds. A file
          that looks like a service''s and that nothing includes gets a warning.'
      release_summary: 'Release 1.1.0 is for tenants that people have used for years,
        and adds a reviewed way from git to the service: ``doctor``, ``init``, ``validate``,
        ``plan``, ``apply`` of that plan, ``undo`` and ``accept``. Playbooks, files,
        exports and reports of 1.0.0 keep working. To upgrade, install ``requirements.txt``
        again (it adds ``openpyxl`` and ``phonenumbers``), export again to another
        directory to gain what the audit now covers, and read a ``plan`` before the
        first apply, since the corrected results below can show as changes.'
      security_fixes:
        - A private key given as text for ``client_key``, and a password that a service
          echoes in an escaped form, were printed. Replace any that reached a log.
        - A task's ``environment:`` was printed at ``-vvv`` when its module ran as
          a separate process.
        - 'Connect - ``connect_group`` with ``name: Admins`` selected the account''s
          administrators. It means an ordinary group. Write ``admins`` for the built-in
          one, and check its members if you used that spelling.'
        - Control characters in a service's text reached the terminal in warnings
          and errors. They are spelled out.
        - Workspaces - ``apply_to_existing`` opened folders and documents that had
          a list of their own. They stay closed.
    fragments:
      - 1.1.0.yml
    modules:
      - description: Download an attachment of a Unica Collaborate project
        name: collaborate_download
        namespace: ''
      - description: List the workflow of a Unica Collaborate project, and read a
          run
        name: collaborate_workflow_info
        namespace: ''
      - description: Manage the compliance settings of an Adobe Connect account
        name: connect_account
        namespace: ''
      - description: Manage an Adobe Connect recording
        name: connect_recording
        namespace: ''
      - description: List Adobe Connect recordings
        name: connect_recording_info
        namespace: ''
      - description: Manage an Adobe Connect telephony profile
        name: connect_telephony_profile
        namespace: ''
      - description: Manage a Keyclic contract
        name: keyclic_contract
        namespace: ''
      - description: List Keyclic contracts
        name: keyclic_contract_info
        namespace: ''
      - description: Manage a piece of Keyclic equipment
        name: keyclic_equipment
        namespace: ''
      - description: List Keyclic equipment
        name: keyclic_equipment_info
        namespace: ''
      - description: Manage an occupant of a Keyclic place
        name: keyclic_occupant
        namespace: ''
      - description: List the occupants of Keyclic places
        name: keyclic_occupant_info
        namespace: ''
      - description: Manage who has a file that was sent with BlackBerry Workspaces
        name: workspaces_sent_file
        namespace: ''
      - description: List or search the files that were sent with BlackBerry Workspaces
        name: workspaces_sent_file_info
        namespace: ''
    release_date: '2026-12-21'
