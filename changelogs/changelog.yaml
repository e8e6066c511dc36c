---
ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: >-
        The first release. Versions follow `semantic versioning <https://semver.org>`__. A playbook written for one
        release keeps working in every later one, and so do its configuration files, exports and JSON reports.
      major_changes:
        - Modules for BlackBerry AtHoc, Adobe Connect, Keyclic, BlackBerry Workspaces and HCL Unica Collaborate, listed
          in `the module reference <docs/modules/README.md>`__.
        - For each service, a role and the modules ``_config``, ``_export`` and ``_request``.
        - The playbooks ``export``, ``apply``, ``audit`` and ``demo``, and the callback ``drift``.
        - A sandbox that stands in for all five services.
        - Configuration files and JSON reports have ``format_version`` 1.
    release_date: '2026-12-21'
