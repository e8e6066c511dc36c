#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_room_info
short_description: List BlackBerry Workspaces rooms
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns all the organization's rooms for one of its administrators, and the API account's own otherwise.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only the room with exactly this name.
    type: str
notes:
  - Inferred, not documented - that the pages of a room's groups count from 0.
"""

EXAMPLES = r"""
- name: List the rooms and their administrators
  driftless.saas.workspaces_room_info:
  register: found
"""

RETURN = r"""
rooms:
  description: The rooms, in the order of their names.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Workspaces' id., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    administrators: {description: The users who administer it., type: list}
    administrator_lists: {description: The distribution lists that administer it., type: list, version_added: 1.1.0}
    administrator_directory_groups:
      description: The Active Directory groups that administer it.
      type: list
      version_added: 1.1.0
    unique_name: {description: The name that tells it from its namesakes., type: str, version_added: 1.1.0}
    creator: {description: The address of its creator., type: str, version_added: 1.1.0}
    personal: {description: Whether it is a user's personal room., type: bool, version_added: 1.1.0}
    url: {description: Where people open it., type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.workspaces.room import Room

MODULE = info_module(Room, "name")

if __name__ == "__main__":
    MODULE.main()
