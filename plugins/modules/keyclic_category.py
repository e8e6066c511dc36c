#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_category
short_description: Manage a Keyclic category
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a category of reports.
  - A disabled category satisfies O(state=absent). Declaring it present fails, since the API cannot enable it.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The category's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  parent:
    description:
      - The path of the category that holds it, such as V(Roads/Surface), or a list of names if one holds a slash. Not
        on v1.
      - Left out, it means a category at the top. The API cannot move one, so another parent means another category.
    type: raw
  type:
    description: The name of one of the organization's category types. Not on v1.
    type: str
  identification_number:
    description: Your own number for it. Today's API cannot clear it.
    type: str
  color:
    description: Its colour, as C(#rgb) or C(#rrggbb). Only on v1, where a new category needs it.
    type: str
  icon:
    description: A Font Awesome name, such as V(fa-road). Only on v1, where a new category needs it.
    type: str
  allow_twin:
    description: Creates it even if a disabled category has its name and parent.
    type: bool
    default: false
    version_added: 1.1.0
  force:
    description: Deletes it even if it holds other categories, disabled ones included, or has dispatch rules.
    type: bool
    default: false
  state:
    description: Whether the category should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Only the last release of v1 can delete a category.
  - Inferred, not documented - that the parent and the type are sent as ids, and that an empty type clears it.
"""

EXAMPLES = r"""
- name: Keep a category
  driftless.saas.keyclic_category:
    name: Roads
    type: Incident

- name: Keep another below it
  driftless.saas.keyclic_category:
    name: Potholes
    parent: Roads
    identification_number: "0110"
"""

RETURN = r"""
category:
  description: The category as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    name: {description: Its name., type: str}
    parent: {description: The path of its parent. Not on v1., type: raw}
    type: {description: The name of its type. Not on v1., type: str}
    identification_number: {description: Your own number for it., type: str}
    color: {description: Its colour. Only on v1., type: str}
    icon: {description: Its icon. Only on v1., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.category import Category

MODULE = state_module(Category)

if __name__ == "__main__":
    MODULE.main()
