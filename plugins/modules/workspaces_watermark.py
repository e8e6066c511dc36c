#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_watermark
short_description: Manage a BlackBerry Workspaces watermark
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes or deletes the organization's watermark in one position on the page.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  position:
    description: Where on the page it is.
    type: str
    choices: [top, middle, bottom]
    required: true
  color:
    description: Its color.
    type: str
    choices: [gray, white, black, red, blue]
  font_size:
    description: The size of its text.
    type: int
  transparency:
    description: How transparent it is, on the console's scale.
    type: int
  lines:
    description: All its lines, in order. At most four.
    type: list
    elements: dict
    suboptions:
      type:
        description: What the line shows.
        type: str
        choices: [text, viewer_email, viewer_name, viewer_ip_address, date_and_time]
        required: true
      text:
        description: The words of a line of type V(text).
        type: str
  state:
    description: Whether the watermark should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that the lines are read in the order in which they are written.
"""

EXAMPLES = r"""
- name: Mark each page with who is reading it
  driftless.saas.workspaces_watermark:
    position: middle
    color: gray
    font_size: 24
    lines:
      - {type: text, text: Confidential}
      - {type: viewer_email}
"""

RETURN = r"""
watermark:
  description: The watermark as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: "Its position, as watermarks have no id.", type: str}
    position: {description: Its position., type: str}
    color: {description: Its color., type: str}
    font_size: {description: The size of its text., type: int}
    transparency: {description: How transparent it is., type: int}
    lines: {description: Its lines., type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.watermark import Watermark

MODULE = state_module(Watermark)

if __name__ == "__main__":
    MODULE.main()
