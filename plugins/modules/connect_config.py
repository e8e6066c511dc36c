#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_config
short_description: Bring an Adobe Connect account to a declared state
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Plans and applies a whole configuration in one task. In check mode it is an audit.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.config
options:
  prune:
    description:
      - The kinds whose undeclared objects are deleted. Built-in objects and the API account are spared.
      - Each must be in the configuration, if only as an empty list.
      - Only the three shared libraries are pruned. V(permissions) covers folders and meetings, and also content and
        courses if the configuration has those kinds.
    type: list
    elements: str
    choices: [custom_fields, users, groups, folders, meetings, contents, courses, permissions]
    default: []
seealso:
  - module: driftless.saas.connect_export
"""

EXAMPLES = r"""
- name: Keep a folder, a meeting in it and its host
  driftless.saas.connect_config:
    config:
      folders:
        - path: meetings/Support
      meetings:
        - {name: Daily handover, folder: meetings/Support, access: private}
      permissions:
        - path: meetings/Support/Daily handover
          grants:
            - {user: ada@example.org, permission: host}

- name: See what a file would change, undeclared meetings included
  driftless.saas.connect_config:
    src: connect.yml
    prune: [meetings]
    ignore: [meetings/Scratch/*]
  check_mode: true
  diff: true
"""

RETURN = r"""
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
counts:
  description: How many objects the plan would C(create), C(update), C(delete) and leave C(unchanged).
  returned: once a plan is made
  type: dict
"""

from ..module_utils.connect.kinds import KINDS
from ..module_utils.core.tasks.config import config_module

MODULE = config_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
