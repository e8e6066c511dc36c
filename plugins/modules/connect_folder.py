#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_folder
short_description: Manage an Adobe Connect folder
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a folder in any library. Missing parents are created.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  path:
    description:
      - The folder's path, such as V(meetings/Sales/EMEA). Give a list when a name holds a slash.
      - Its first part is a shortcut, such as V(meetings), V(content), V(courses) or V(my-meetings).
    type: raw
    required: true
  previous_name:
    description: The last part of O(path) as it was, to rename the folder.
    type: str
  description:
    description: The folder's description.
    type: str
  force:
    description: Lets O(state=absent) delete a folder with everything in it.
    type: bool
    default: false
  state:
    description: Whether the folder should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that an empty value clears a description, and that names ignore case.
"""

EXAMPLES = r"""
- name: Keep a folder for the EMEA sales meetings
  driftless.saas.connect_folder:
    path: meetings/Sales/EMEA
    description: Europe, the Middle East and Africa

- name: Rename it
  driftless.saas.connect_folder:
    path: meetings/Sales/Europe
    previous_name: EMEA

- name: Delete it with all that it holds
  driftless.saas.connect_folder:
    path: meetings/Sales/Europe
    state: absent
    force: true
"""

RETURN = r"""
folder:
  description: The folder as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    path: {description: Its path., type: raw}
    description: {description: Its description., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.folder import Folder
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Folder)

if __name__ == "__main__":
    MODULE.main()
