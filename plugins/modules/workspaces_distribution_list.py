#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_distribution_list
short_description: Manage a BlackBerry Workspaces distribution list
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, renames or deletes one of the organization's distribution lists, and keeps its members.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.workspaces.members
options:
  name:
    description: The list's name. Letter case matters.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  description:
    description: Its description. The API can set it only at creation.
    type: str
  force:
    description: Tells the server to delete the list in spite of any objection of its own.
    type: bool
    default: false
  state:
    description: Whether the list should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that a look-up leaves out a name that no list has, and that pages count from 0.
"""

EXAMPLES = r"""
- name: Keep a list with exactly these members
  driftless.saas.workspaces_distribution_list:
    name: Directors
    description: The board
    members: [ada@example.org, bo@example.org]
    exclusive: true
"""

RETURN = r"""
distribution_list:
  description: The list as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Workspaces' id., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    members: {description: The users in it., type: list}
    distribution_lists: {description: The distribution lists in it., type: list}
    directory_groups: {description: The Active Directory groups in it., type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.distribution_list import DistributionList

MODULE = state_module(DistributionList)

if __name__ == "__main__":
    MODULE.main()
