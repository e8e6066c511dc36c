#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_occupant_info
short_description: List the occupants of Keyclic places
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's occupants that match every option given. v1 has none.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  place:
    description: Only the occupants of the place with this path.
    type: raw
  member:
    description: Only those with this e-mail address.
    type: str
"""

EXAMPLES = r"""
- name: Find where a resident lives
  driftless.saas.keyclic_occupant_info:
    member: ida@example.org
  register: homes
"""

RETURN = r"""
occupants:
  description: The occupants, in order.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str}
    place: {description: The path of the place., type: raw}
    member: {description: "The contact's e-mail address, or the id if there is none.", type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.occupant import Occupant

MODULE = info_module(Occupant, "place", "member")

if __name__ == "__main__":
    MODULE.main()
