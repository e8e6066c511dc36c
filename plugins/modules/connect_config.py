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
        courses if the configuration has those kinds. With O(other_access=inherited) it covers every shared object.
      - Guests, external users and groups, virtual classrooms, and what a course or a curriculum uses, are spared.
        So are recordings that are under way, and telephony profiles that a meeting uses.
    type: list
    elements: str
    choices:
      [accounts, custom_fields, users, groups, telephony_profiles, folders, meetings, contents, courses, permissions,
       recordings]
  only:
    description: Only these kinds are compared and written. The others are never pruned, and their entries are not lost.
    type: list
    elements: str
    choices:
      [accounts, custom_fields, users, groups, telephony_profiles, folders, meetings, contents, courses, permissions,
       recordings]
    version_added: 1.1.0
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
  description:
    - Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
    - Where it has any, also the C(contents) that go with it, its C(effects) on access, and its C(problem).
  returned: once a plan is made
  type: list
  elements: dict
counts:
  description:
    - How many objects the plan would C(create), C(update), C(delete) and leave C(unchanged).
    - The first three are also C(to_create), C(to_update) and C(to_delete), which a template can read with a dot.
  returned: once a plan is made
  type: dict
refusals:
  description: Why the plan cannot be applied. Empty if it can.
  returned: once a plan is made
  type: list
  elements: str
  version_added: 1.1.0
tenant:
  description: The C(url) and the C(organization) that were compared.
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
coverage:
  description: The kinds that were C(compared), those C(not_compared), and those whose listing was C(not_covered).
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
unmanaged:
  description: The objects that no entry mentions, each with the C(fields) that decide access.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
unmanaged_is_drift:
  description: Whether RV(unmanaged) counts as drift.
  returned: once a plan is made
  type: bool
  version_added: 1.1.0
left_out:
  description: Objects that are ambiguous, malformed or of an unknown type, each with the C(reason). They are spared.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
uncompared:
  description: Entries that could not be compared, each with the C(reason). They fail the task, after the rest.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
"""

from ..module_utils.connect.kinds import KINDS
from ..module_utils.core.tasks.config import config_module

MODULE = config_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
