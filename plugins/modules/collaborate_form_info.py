#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_form_info
short_description: List Unica Collaborate forms
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the forms that match every option given, with their attributes.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only forms with this name.
    type: str
  folder:
    description: Only forms directly in the form folder with this path, which must exist.
    type: raw
notes:
  - Attributes are seen in another client. The keys of a form are inferred, and O(overrides) can replace them.
"""

EXAMPLES = r"""
- name: See what the audience form asks for
  driftless.saas.collaborate_form_info:
    name: Audience
  register: audience
"""

RETURN = r"""
forms:
  description: The forms, by name.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Collaborate's id., type: str}
    name: {description: Its name., type: str}
    details: {description: "All that the server lists for it, under the server's keys.", type: dict}
    attributes:
      description: Each attribute's internal C(name), with its C(label), C(type), C(choices) and C(default).
      type: list
      elements: dict
"""

from ..module_utils.collaborate.library import FORM_INFO

MODULE = FORM_INFO

if __name__ == "__main__":
    MODULE.main()
