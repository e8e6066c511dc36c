#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_static_list
short_description: Manage a BlackBerry AtHoc static distribution list
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes or deletes a static list, and keeps its members and the lists inside it.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  common_name:
    description: What identifies the list. It cannot be changed, hold a quote or a comma, nor begin with a slash.
    type: str
    required: true
  name:
    description: The name that people see. Give another to rename it. A new list without one takes its common name.
    type: str
  previous_name:
    description:
      - The name or common name that it had. O(common_name) finds the list, so a new O(name) alone renames it.
      - If this names a list with another common name, which the API cannot change, the task fails and no second
        one is made.
    type: str
  description:
    description: Its description.
    type: str
  members:
    description: The logins of the users that must be members.
    type: list
    elements: str
  nested_lists:
    description: The common names of the static lists that must be inside it.
    type: list
    elements: str
  exclusive:
    description: Also removes what O(members) and O(nested_lists) do not list, for whichever of the two is given.
    type: bool
    default: false
  state:
    description: Whether the list should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The vendor names the operations. Inferred - all their paths and bodies, reading members by a user search, and
    changing them by user sync.
  - If the server's search also gives the members of nested lists, an O(exclusive) list must name those too.
  - After deleting a list, it checks that no other went, and fails naming any that did.
seealso:
  - module: driftless.saas.athoc_list_info
"""

EXAMPLES = r"""
- name: Keep exactly these fire wardens
  driftless.saas.athoc_static_list:
    common_name: WARDENS
    name: Fire wardens
    members: [ada@example.org, bo@example.org]
    exclusive: true

- name: Make the wardens part of the response team
  driftless.saas.athoc_static_list:
    common_name: RESPONDERS
    name: Response team
    nested_lists: [WARDENS]
"""

RETURN = r"""
static_list:
  description: The list as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: AtHoc's id., type: str}
    common_name: {description: Its common name., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    members: {description: The logins of its members., type: list}
    nested_lists: {description: The common names of the lists directly inside it., type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.athoc.static_list import StaticList
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(StaticList)

if __name__ == "__main__":
    MODULE.main()
