---
galaxy_info:
  author: The driftless.saas maintainers
  description: Bring BlackBerry Workspaces to a declared state
  license: GPL-3.0-or-later
  min_ansible_version: "2.16"
dependencies: []
