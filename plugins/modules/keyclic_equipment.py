#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_equipment
short_description: Manage a piece of Keyclic equipment
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, moves or deletes a piece of equipment. v1 has none.
  - It is found by O(serial_number), or else by O(place) and O(name).
  - Times are in ISO 8601, and so are durations, such as V(P2Y), V(P18M) or V(P30D). An empty one is cleared.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: Its name. Needed to create it, and to find it without O(serial_number).
    type: str
  previous_name:
    description: Its name as it was, to rename it without O(serial_number).
    type: str
  place:
    description:
      - The path of its place, such as V(North/Depot), or a list of names if one holds a slash. For a part of other
        equipment, the path goes on with the name of that, as in V(North/Depot/Boiler).
      - Equipment that is found by O(serial_number) moves here. Otherwise another place, or none, means other
        equipment.
    type: raw
  serial_number:
    description:
      - Its serial number, which finds it even after a rename or a move.
      - Another number means other equipment. To correct one, clear it first.
    type: str
  description:
    description: Its description.
    type: str
  type:
    description: Its type, among the organization's asset types.
    type: str
  brand:
    description: Its brand, among the organization's brands.
    type: str
  model:
    description: Its model.
    type: str
  part_number:
    description: The manufacturer's part number.
    type: str
  commissioned:
    description: When it was put into service.
    type: raw
  lifetime:
    description: How long it is expected to last.
    type: str
  warranty_start:
    description: When its warranty begins.
    type: raw
  warranty_duration:
    description: How long its warranty lasts.
    type: str
  timezone:
    description: The IANA time zone of dates and times that have no offset, such as V(Europe/Paris).
    type: str
  force:
    description: Deletes it even if other equipment is a part of it.
    type: bool
    default: false
  state:
    description: Whether the equipment should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Pieces that share a serial number are reported and spared.
  - Inferred, not documented - that its parent is a place or other equipment, and the form of references.
"""

EXAMPLES = r"""
- name: Keep a site
  driftless.saas.keyclic_place:
    name: North depot

- name: Keep its boiler
  driftless.saas.keyclic_equipment:
    name: Boiler
    place: North depot
    serial_number: B-20417
    brand: Calor
    warranty_start: "2025-09-01"
    warranty_duration: P2Y
    timezone: Europe/Paris
"""

RETURN = r"""
equipment:
  description: The equipment as the service holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.equipment import Equipment

MODULE = state_module(Equipment)

if __name__ == "__main__":
    MODULE.main()
