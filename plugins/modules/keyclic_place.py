#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_place
short_description: Manage a Keyclic place
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes or renames a site, a building or a part of one.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The place's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  parent:
    description:
      - The path of the place that holds it, such as V(North/Depot), or a list of names if one holds a slash.
      - Left out, it means a place at the top. The API cannot move one, so another parent means another place.
      - On v1 it only narrows the search, and may begin at any depth. A new place cannot have one there.
    type: raw
  description:
    description: Its description. Not on v1.
    type: str
  branch_code:
    description: Your own code for it. It tells siblings of one name apart.
    type: str
  address:
    description: Its postal address. Parts that are left out stay as they are. Not on v1.
    type: dict
    suboptions:
      street_address:
        description: The number and street.
        type: str
      postal_code:
        description: The postal code.
        type: str
      locality:
        description: The town.
        type: str
  visibility:
    description: Who sees it. Not on v1.
    type: str
    choices: [private, public, shared]
  public:
    description: Whether it is marked public, which Keyclic keeps apart from O(visibility). Not on v1.
    type: bool
    version_added: 1.1.0
  polygon:
    description:
      - Its area, as a GeoJSON Polygon, or a Feature or FeatureCollection that holds one, or the JSON text of any of
        these. Only on v1, where a new place needs it and it never changes.
      - It is compared as a shape, to about a centimetre. The start and direction of a ring make no difference.
    type: raw
  allow_twin:
    description:
      - Creates it even if another place has its branch code, or a sibling has nearly its name.
      - Names are nearly the same if they differ only in case, accents, spaces, apostrophes or a hyphen between words.
    type: bool
    default: false
    version_added: 1.1.0
  force:
    description: Deletes it even if it holds other places or has dispatch rules.
    type: bool
    default: false
  state:
    description: Whether the place should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Keyclic documents no way to delete a place. O(state=absent) sends the conventional request and, if that is refused,
    fails and points to the console. Try new names in check mode first.
  - Inferred, not documented - deletion, and how a new place refers to its organization and parent.
"""

EXAMPLES = r"""
- name: Keep a site
  driftless.saas.keyclic_place:
    name: North depot
    branch_code: ND
    address: {street_address: 4 Mill Lane, postal_code: "69001", locality: Riverton}

- name: Keep a part of it
  driftless.saas.keyclic_place:
    name: Workshop
    parent: North depot
    visibility: private
"""

RETURN = r"""
place:
  description: The place as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    name: {description: Its name., type: str}
    parent: {description: The path of its parent. On v1 only if it was given., type: raw}
    description: {description: Its description. Not on v1., type: str}
    branch_code: {description: Its branch code., type: str}
    address: {description: Its postal address. Not on v1., type: dict}
    visibility: {description: Who sees it. Not on v1., type: str}
    public: {description: Whether it is marked public. Not on v1., type: bool, version_added: 1.1.0}
    polygon: {description: Its area as GeoJSON. Only on v1., type: dict}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.place import Place

MODULE = state_module(Place)

if __name__ == "__main__":
    MODULE.main()
