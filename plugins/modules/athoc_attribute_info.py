#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_attribute_info
short_description: List BlackBerry AtHoc user attributes
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the attributes that match every option given, built-in and inherited ones included, with their values.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  common_name:
    description: Only the attribute with this common name.
    type: str
  type:
    description: Only attributes of this type, as M(driftless.saas.athoc_attribute) names it.
    type: str
notes:
  - Inferred - the path of the listing, and every key and type code.
  - AtHoc does not return attributes whose common name holds any of C(+@#).
"""

EXAMPLES = r"""
- name: Read the work sites
  driftless.saas.athoc_attribute_info:
    common_name: Work-Site
  register: work_site
"""

RETURN = r"""
attributes:
  description: The attributes, in the order of their common names.
  returned: success
  type: list
  elements: dict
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
"""

from ..module_utils.athoc.attribute import Attribute
from ..module_utils.core.tasks.info import info_module

MODULE = info_module(Attribute, "common_name", "type")

if __name__ == "__main__":
    MODULE.main()
