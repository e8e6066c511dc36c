#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_group
short_description: Manage a group in a BlackBerry Workspaces room
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a group, with its members and what they may do in the room.
  - A new group has the role V(VISITORS), and every flag off, unless told otherwise.
  - The built-in group C(Administrators) is set through M(driftless.saas.workspaces_room).
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.workspaces.rights
  - driftless.saas.workspaces.members
options:
  room:
    description: The room's name.
    type: str
    required: true
  name:
    description: The group's name. Letter case matters.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  description:
    description: Its description.
    type: str
  role:
    description: V(ADMINS), V(CONTRIBUTORS), V(VISITORS), or a role of the organization's own.
    type: str
  has_access:
    description:
      - V(false) keeps the group off the room's own list, so that it reaches only what names it. It takes no rights.
      - A new group has access, and so has one whose rights are changed.
    type: bool
    version_added: 1.1.0
  managers:
    description:
      - The members who may add and remove members, each by its address, list name or GUID.
      - With O(exclusive), the others stop being managers. The API can do that only to users.
    type: list
    elements: str
    version_added: 1.1.0
  expires_after_days:
    description: For how many days each document is open to them. V(0) for no limit.
    type: int
  is_default:
    description:
      - Whether new documents are shared with the group. A new group is a default one, unless it has O(expires).
      - Default access cannot end on a date. Use O(expires_after_days) for it.
    type: bool
  apply_to_existing:
    description:
      - Folders and documents that inherit always follow the group's rights. When those change, this also changes the
        documents with a list of their own that names the group, unless they lie in a folder with a list of its own.
      - With O(has_access=false), it takes the group off every list in the room.
    type: bool
    default: false
  send_email:
    description: Tells new members by e-mail.
    type: bool
    default: false
  state:
    description: Whether the group should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - which flags mean the same in the API's three spellings, that O(comment) can be read
    from the room's root folder, where managers are read, and that pages of groups count from 0.
"""

EXAMPLES = r"""
- name: Let exactly these people read and print
  driftless.saas.workspaces_group:
    room: Project Falcon
    name: Auditors
    role: VISITORS
    print: true
    watermark: true
    download_original: false
    members: [ada@example.org, bo@example.org]
    managers: [ada@example.org]
    exclusive: true
"""

RETURN = r"""
group:
  description: The group as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Workspaces' id., type: str}
    room: {description: Its room., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    role: {description: Its role., type: str}
    download_original: {description: May download the original file., type: bool}
    download_protected: {description: May download a protected copy., type: bool}
    copy_paste: {description: May copy text., type: bool}
    print: {description: May print., type: bool}
    edit: {description: May edit., type: bool}
    spotlight: {description: Sees only the part of a page under the pointer., type: bool}
    watermark: {description: Sees the organization's watermarks., type: bool}
    programmatic_access: {description: May reach the content from macros and other programs., type: bool}
    comment: {description: May comment., type: bool}
    expires: {description: "When its access ends, in UTC.", type: str}
    expires_after_days: {description: For how many days each document is open to it., type: int}
    is_default: {description: Whether new documents are shared with it., type: bool}
    has_access: {description: Whether it is on the room's own list., type: bool, version_added: 1.1.0}
    managers: {description: "Its managers, if O(managers) is given.", type: list, version_added: 1.1.0}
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
from ..module_utils.workspaces.group import Group

MODULE = state_module(Group)

if __name__ == "__main__":
    MODULE.main()
