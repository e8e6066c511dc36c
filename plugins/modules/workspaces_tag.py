#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_tag
short_description: Manage a BlackBerry Workspaces tag
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, renames or deletes one of the tags that the organization's documents can carry.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The tag's name. Letter case matters.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  type:
    description: The type of its values. Needed to create it, and the API cannot change it later.
    type: str
    choices: [string, number, date]
  force:
    description: Tells the server to delete the tag in spite of any objection of its own.
    type: bool
    default: false
  state:
    description: Whether the tag should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - how the API spells the types.
"""

EXAMPLES = r"""
- name: Keep a tag for review dates
  driftless.saas.workspaces_tag:
    name: Review by
    type: date
"""

RETURN = r"""
tag:
  description: The tag as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: "Its name, as tags have no id.", type: str}
    name: {description: Its name., type: str}
    type: {description: The type of its values., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.tag import Tag

MODULE = state_module(Tag)

if __name__ == "__main__":
    MODULE.main()
