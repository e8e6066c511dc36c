#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_attribute
short_description: Manage a BlackBerry AtHoc user attribute and its picklist values
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes or deletes the definition of a user attribute, and keeps the values of a picklist.
  - AtHoc documents no call that creates or deletes an attribute. The module sends the conventional one and reads the
    result back. If AtHoc refuses it, the task fails with the step to take in the console.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  common_name:
    description: What identifies the attribute. It cannot be changed, nor hold any of C(/+@#).
    type: str
    required: true
  name:
    description: The name that people see. Give another to rename it. A new attribute without one takes its common name.
    type: str
  previous_name:
    description:
      - The name or common name that it had. O(common_name) finds the attribute, so a new O(name) alone renames it.
      - If this names an attribute with another common name, which the API cannot change, the task fails and no second
        one is made.
    type: str
  type:
    description:
      - Needed to create the attribute, and cannot be changed afterwards.
      - One of V(text), V(memo), V(number), V(checkbox), V(date), V(datetime), V(geolocation), V(picklist),
        V(multi_picklist), V(geo_picklist), V(status), V(path) and V(dynamic_hierarchy).
      - The console's spellings, such as V(Single-select Picklist), are understood too.
    type: str
  tooltip:
    description: Its tooltip.
    type: str
  help_text:
    description: Its help text.
    type: str
  required:
    description: Whether users must have a value.
    type: bool
  users_can_update:
    description: Whether users can change their own value.
    type: bool
  picklist_values:
    description: The values that a picklist or a status attribute must have. Their order is left alone.
    type: list
    elements: dict
    suboptions:
      common_name:
        description: What identifies the value. It cannot hold a slash.
        type: str
        required: true
      name:
        description: The name that people see. A new value without one takes its common name.
        type: str
  purge_picklist_values:
    description:
      - Also deletes the values that O(picklist_values) does not list. Users who hold one lose it.
      - Values whose common name holds any of C(/+@#) are spared.
    type: bool
    default: false
  force:
    description: Deletes the attribute even if users have a value for it, which erases those values.
    type: bool
    default: false
  state:
    description: Whether the attribute should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The paths for picklist values are documented. Inferred - the paths that list, change, create and delete attributes,
    and every key and type code.
  - After deleting values, it checks that no other went, and fails naming any that did.
seealso:
  - module: driftless.saas.athoc_attribute_value
"""

EXAMPLES = r"""
- name: Keep the work sites, and no others
  driftless.saas.athoc_attribute:
    common_name: Work-Site
    name: Work site
    type: picklist
    help_text: Where you spend most of your working week
    picklist_values:
      - {common_name: NORTH, name: North gate}
      - {common_name: SOUTH, name: South yard}
    purge_picklist_values: true
"""

RETURN = r"""
attribute:
  description: The attribute as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: AtHoc's id., type: str}
    common_name: {description: Its common name., type: str}
    name: {description: Its name., type: str}
    type: {description: Its type., type: str}
    tooltip: {description: Its tooltip., type: str}
    help_text: {description: Its help text., type: str}
    required: {description: Whether users must have a value., type: bool}
    users_can_update: {description: Whether users can change their value., type: bool}
    picklist_values: {description: "For a picklist, each value's C(common_name) and C(name).", type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.athoc.attribute import Attribute
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Attribute)

if __name__ == "__main__":
    MODULE.main()
