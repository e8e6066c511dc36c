#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_list_info
short_description: List BlackBerry AtHoc distribution lists
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the static and dynamic lists that match every option given.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  common_name:
    description: Only the list with this common name.
    type: str
  type:
    description: Only lists of this type.
    type: str
    choices: [static, dynamic]
  include_members:
    description: Whether to return the members, which takes a user search for each list.
    type: bool
    default: true
notes:
  - The vendor names the operations. Inferred - their paths and replies, and reading members by a user search.
"""

EXAMPLES = r"""
- name: See who is on the dynamic lists today
  driftless.saas.athoc_list_info:
    type: dynamic
  register: dynamic
"""

RETURN = r"""
lists:
  description: The lists, in the order of their common names.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: AtHoc's id., type: str}
    common_name: {description: Its common name., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    members: {description: The logins of its members., type: list}
    nested_lists: {description: The common names of the lists directly inside it., type: list}
    type: {description: V(static) or V(dynamic)., type: str}
"""

from ..module_utils.athoc.client import AtHoc
from ..module_utils.athoc.info import LIST_OPTIONS, list_lists
from ..module_utils.core.tasks.module import Module

MODULE = Module(AtHoc, LIST_OPTIONS, list_lists)

if __name__ == "__main__":
    MODULE.main()
