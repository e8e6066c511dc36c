#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_equipment_info
short_description: List Keyclic equipment
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's equipment that matches every option given. v1 has none.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only equipment with this name.
    type: str
  place:
    description: Only equipment directly in this place, or in this other equipment.
    type: raw
  serial_number:
    description: Only equipment with this serial number.
    type: str
  type:
    description: Only equipment of this type.
    type: str
  brand:
    description: Only equipment of this brand.
    type: str
"""

EXAMPLES = r"""
- name: List the boilers
  driftless.saas.keyclic_equipment_info:
    type: Boiler
  register: boilers
"""

RETURN = r"""
equipment:
  description: The equipment, in order.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str}
    name: {description: Its name., type: str}
    place: {description: The path of the place or the equipment that holds it., type: raw}
    serial_number: {description: Its serial number., type: str}
    description: {description: Its description., type: str}
    type: {description: "Its type, among the organization's asset types.", type: str}
    brand: {description: "Its brand, among the organization's brands.", type: str}
    model: {description: Its model., type: str}
    part_number: {description: The manufacturer's part number., type: str}
    commissioned: {description: When it was put into service., type: str}
    lifetime: {description: How long it is expected to last., type: str}
    warranty_start: {description: When its warranty begins., type: str}
    warranty_duration: {description: How long its warranty lasts., type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.equipment import Equipment

MODULE = info_module(Equipment, "name", "place", "serial_number", "type", "brand")

if __name__ == "__main__":
    MODULE.main()
