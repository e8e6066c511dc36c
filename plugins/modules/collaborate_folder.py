#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_folder
short_description: Manage a template folder or a form folder in Unica Collaborate
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a folder. Missing parents are created.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  kind:
    description: What the folder holds. Each kind has a tree of its own.
    type: str
    choices: [template, form]
    required: true
  path:
    description: Its path, such as V(Regions/North). Give a list when a name holds a slash. Case makes no difference.
    type: raw
    required: true
  previous_name:
    description: The last part of O(path) as it was, to rename the folder.
    type: str
  description:
    description: Its description.
    type: str
  force:
    description:
      - Lets O(state=absent) send the deletion of a folder that is not empty.
      - What the server then does is not documented. The API cannot put a template or a form back.
    type: bool
    default: false
  state:
    description: Whether the folder should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The paths are documented. Every key of a folder is inferred, and O(overrides) can replace it.
"""

EXAMPLES = r"""
- name: Keep a folder for regional templates
  driftless.saas.collaborate_folder:
    kind: template
    path: Regions/North
    description: Templates for the northern stores

- name: Rename it
  driftless.saas.collaborate_folder:
    kind: template
    path: Regions/North and Islands
    previous_name: North

- name: Delete an empty form folder
  driftless.saas.collaborate_folder:
    kind: form
    path: Drafts
    state: absent
"""

RETURN = r"""
folder:
  description: The folder as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    kind: {description: What it holds., type: str}
    path: {description: Its path., type: raw}
    description: {description: Its description., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.collaborate.folder import Folder
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Folder)

if __name__ == "__main__":
    MODULE.main()
