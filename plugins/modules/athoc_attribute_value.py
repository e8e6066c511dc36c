#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_attribute_value
short_description: Manage one value of a BlackBerry AtHoc picklist
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Adds, renames or deletes one value of a picklist attribute, and leaves the others alone.
  - Users who hold a value lose it when it is deleted.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  attribute:
    description: The common name of the picklist attribute.
    type: str
    required: true
  common_name:
    description: What identifies the value. It cannot be changed, nor hold a slash.
    type: str
    required: true
  name:
    description: The name that people see. Give another to rename it. A new value without one takes its common name.
    type: str
  previous_name:
    description:
      - The name or common name that it had. O(common_name) finds the value, so a new O(name) alone renames it.
      - If this names a value with another common name, which the API cannot change, the task fails and no second
        one is made.
    type: str
  state:
    description: Whether the value should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The paths are documented. Inferred - their bodies and replies, and the listing of attributes.
  - After deleting a value, it checks that no other went, and fails naming any that did.
seealso:
  - module: driftless.saas.athoc_attribute
"""

EXAMPLES = r"""
- name: Offer the new depot as a work site
  driftless.saas.athoc_attribute_value:
    attribute: Work-Site
    common_name: DEPOT
    name: River depot

- name: Withdraw a site that has closed
  driftless.saas.athoc_attribute_value:
    attribute: Work-Site
    common_name: ANNEX
    state: absent
"""

RETURN = r"""
attribute_value:
  description: The value as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: The attribute's common name and its own., type: str}
    attribute: {description: The common name of its attribute., type: str}
    common_name: {description: Its common name., type: str}
    name: {description: Its name., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.athoc.attribute_value import AttributeValue
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(AttributeValue)

if __name__ == "__main__":
    MODULE.main()
