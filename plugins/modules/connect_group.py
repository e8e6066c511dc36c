#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_group
short_description: Manage an Adobe Connect group and its members
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a group. Of a built-in group, only the members can be changed.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description:
      - The group's name.
      - A built-in group goes by its type, which is the same in every language - V(admins), V(admins-limited),
        V(authors), V(course-admins), V(event-admins), V(event-super-admins), V(learners), V(live-admins) for Meeting
        Hosts, V(named-vc-admins) or V(seminar-admins). Its display name selects it too.
      - The type must be in lower case. V(Admins) is an ordinary group.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  group_type:
    description:
      - What the group must be, such as V(external-group) or V(event-group).
      - Only the type V(group) can be created, and the type cannot be changed.
    type: str
    version_added: 1.1.0
  description:
    description: Its description.
    type: str
  members:
    description: The logins of users, and the names of groups, that must be members.
    type: list
    elements: str
  exclusive:
    description: Also removes the members that O(members) does not list, but for the API account.
    type: bool
    default: false
  state:
    description: Whether the group should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that users and groups share their names, and that only direct members are listed.
"""

EXAMPLES = r"""
- name: Keep a group with exactly these members
  driftless.saas.connect_group:
    name: Trainers
    description: Runs the induction
    members: [ada@example.org]
    exclusive: true

- name: Let a user host meetings, which takes a licence seat
  driftless.saas.connect_group:
    name: live-admins
    members: [ada@example.org]
"""

RETURN = r"""
group:
  description: The group as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    group_type: {description: "V(group), or a type such as V(admins).", type: str, version_added: 1.1.0}
    members: {description: Its direct members., type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.group import Group
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Group)

if __name__ == "__main__":
    MODULE.main()
