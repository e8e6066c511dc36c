#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_room
short_description: Manage a BlackBerry Workspaces room
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a room, which the console calls a workspace.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description:
      - The room's name. Letter case matters.
      - One of several namesakes is V(Tenders [by ada@example.org]) or V(Tenders [id 1041]), here and in every C(room).
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  description:
    description: Its description, of at most 200 characters.
    type: str
  administrators:
    description:
      - The e-mail addresses of users who must administer it. A new room without any gets the API account.
      - Only a member can reach a room's content, so list the API account too if later tasks fill the room.
        M(driftless.saas.workspaces_config) adds it to a new room whose folders or documents it declares.
    type: list
    elements: str
  administrator_lists:
    description: The names of distribution lists that must administer it.
    type: list
    elements: str
    version_added: 1.1.0
  administrator_directory_groups:
    description: The GUIDs of Active Directory groups that must administer it.
    type: list
    elements: str
    version_added: 1.1.0
  exclusive:
    description:
      - Also removes what O(administrators), O(administrator_lists) and O(administrator_directory_groups) do not list,
        but for the API account. One of them that is left out stays as it is.
    type: bool
    default: false
  force:
    description: Deletes the room even if it holds folders or documents.
    type: bool
    default: false
  permanent:
    description:
      - Deletes for good, not to the recycle bin. What is in the bin already counts as absent, and stays there.
    type: bool
    default: false
  state:
    description: Whether the room should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Only an organization administrator can create a room, or prove that one is absent. For other accounts, only a
    room in the recycle bin counts as absent.
  - Inferred, not documented - that the pages of a room's groups count from 0.
"""

EXAMPLES = r"""
- name: Keep a room that the API account administers
  driftless.saas.workspaces_room:
    name: Board
    description: Papers for the directors

- name: Add an administrator
  driftless.saas.workspaces_room:
    name: Board
    administrators: [ada@example.org]

- name: Move a room to the recycle bin, with all that it holds
  driftless.saas.workspaces_room:
    name: Project Falcon
    state: absent
    force: true
"""

RETURN = r"""
room:
  description: The room as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.room import Room

MODULE = state_module(Room)

if __name__ == "__main__":
    MODULE.main()
