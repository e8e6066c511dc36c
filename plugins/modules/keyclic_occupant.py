#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_occupant
short_description: Manage an occupant of a Keyclic place
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Records that a resident lives or works at a place, or removes that record. The member stays. v1 has none.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  place:
    description: The path of the place, or a list of names if one holds a slash.
    type: raw
    required: true
  member:
    description: The e-mail address of a member of type C(contact), or the id of one who has no address.
    type: str
    required: true
  state:
    description: Whether the occupant should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - An address that several contacts share cannot be made an occupant.
  - Inferred, not documented - that only a contact can be an occupant, and that ids name the place and the member.
"""

EXAMPLES = r"""
- name: Keep a flat
  driftless.saas.keyclic_place:
    name: Flat 12

- name: Keep a resident
  driftless.saas.keyclic_member:
    email: ida@example.org
    type: contact

- name: Record that she lives there
  driftless.saas.keyclic_occupant:
    place: Flat 12
    member: ida@example.org
"""

RETURN = r"""
occupant:
  description: The occupant as the service holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str}
    place: {description: The path of the place., type: raw}
    member: {description: "The contact's e-mail address, or the id if there is none.", type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.occupant import Occupant

MODULE = state_module(Occupant)

if __name__ == "__main__":
    MODULE.main()
