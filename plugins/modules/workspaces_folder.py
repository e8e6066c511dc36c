#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_folder
short_description: Manage a folder in a BlackBerry Workspaces room
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, renames, moves or deletes a folder. Missing parents are created too.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  room:
    description: The room's name.
    type: str
    required: true
  path:
    description: The folder's path in the room, such as V(Legal/Contracts). Letter case matters.
    type: raw
    required: true
  previous_name:
    description: The last part of O(path) as it was, to rename the folder.
    type: str
  previous_path:
    description:
      - Its whole path as it was, to move it within the room. Not with O(previous_name).
      - If it inherits its access, it takes that of its new folder, with its heirs. The plan names who gains and loses.
    type: raw
    version_added: 1.1.0
  force:
    description: Deletes the folder even if it holds folders or documents.
    type: bool
    default: false
  permanent:
    description:
      - Deletes for good, not to the recycle bin. What is in the bin already counts as absent, and stays there.
    type: bool
    default: false
  state:
    description: Whether the folder should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that a call creates one level, and that deleting a folder takes its contents along.
  - Also inferred - what a move does to access. It is read back, and corrected where the server kept the old list.
"""

EXAMPLES = r"""
- name: Keep a folder and its parents
  driftless.saas.workspaces_folder:
    room: Project Falcon
    path: Legal/Contracts/2027

- name: Rename it
  driftless.saas.workspaces_folder:
    room: Project Falcon
    path: Legal/Contracts/Signed
    previous_name: "2027"

- name: Move it, with all that it holds
  driftless.saas.workspaces_folder:
    room: Project Falcon
    path: Archive/Signed
    previous_path: Legal/Contracts/Signed
"""

RETURN = r"""
folder:
  description: The folder as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Workspaces' id., type: str}
    room: {description: Its room., type: str}
    path: {description: Its path., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.folder import Folder

MODULE = state_module(Folder)

if __name__ == "__main__":
    MODULE.main()
