---
namespace: driftless
name: saas
version: 1.1.0
readme: README.md
authors:
  - The driftless.saas maintainers
description: >-
  Keep BlackBerry AtHoc, Adobe Connect, Keyclic, BlackBerry Workspaces and HCL Unica Collaborate as code: export, apply
  and audit drift.
license:
  - GPL-3.0-or-later
tags: [application, cloud, tools, saas, drift]
dependencies: {}
# Galaxy insists on an address. Replace it with the real one before publishing.
repository: https://example.org/driftless/saas
build_ignore:
  - .*
  - "*.tar.gz"
  - "*/__pycache__"
  - Makefile
  - changelogs/.plugin-cache.yaml
  - changelogs/fragments
  - drift-report
  - pyproject.toml
  - requirements-dev.txt
  - tests
  - tools
