#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_template_info
short_description: List Unica Collaborate templates
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the templates that match every option given.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only templates with this name.
    type: str
  folder:
    description: Only templates directly in the template folder with this path, which must exist.
    type: raw
notes:
  - The paths are documented. Every key is inferred, and O(overrides) can replace it.
"""

EXAMPLES = r"""
- name: List the templates
  driftless.saas.collaborate_template_info:
  register: library
"""

RETURN = r"""
templates:
  description: The templates, by name.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Collaborate's id., type: str}
    name: {description: Its name., type: str}
    details: {description: "All that the server lists for it, under the server's keys.", type: dict}
"""

from ..module_utils.collaborate.library import TEMPLATE_INFO

MODULE = TEMPLATE_INFO

if __name__ == "__main__":
    MODULE.main()
