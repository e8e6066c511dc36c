#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_place_info
short_description: List Keyclic places
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's places that match every option given.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only places with this name.
    type: str
  parent:
    description: Only places directly below this path. An empty one means the top, or on v1 any place.
    type: raw
  branch_code:
    description: Only places with this code.
    type: str
"""

EXAMPLES = r"""
- name: List the places at the top
  driftless.saas.keyclic_place_info:
    parent: ""
  register: sites
"""

RETURN = r"""
places:
  description: The places, in order.
  returned: success
  type: list
  elements: dict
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
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.place import Place

MODULE = info_module(Place, "name", "parent", "branch_code")

if __name__ == "__main__":
    MODULE.main()
