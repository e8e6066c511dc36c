#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_category_info
short_description: List Keyclic categories
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's enabled categories that match every option given.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only categories with this name.
    type: str
  parent:
    description: Only categories directly below this path. An empty one means the top. Not on v1.
    type: raw
"""

EXAMPLES = r"""
- name: List the categories
  driftless.saas.keyclic_category_info:
  register: catalogue
"""

RETURN = r"""
categories:
  description: The categories, in order.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    name: {description: Its name., type: str}
    parent: {description: The path of its parent. Not on v1., type: raw}
    type: {description: The name of its type. Not on v1., type: str}
    identification_number: {description: Your own number for it., type: str}
    color: {description: Its colour. Only on v1., type: str}
    icon: {description: Its icon. Only on v1., type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.category import Category

MODULE = info_module(Category, "name", "parent")

if __name__ == "__main__":
    MODULE.main()
