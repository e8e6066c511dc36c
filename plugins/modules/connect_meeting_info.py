#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_meeting_info
short_description: List Adobe Connect meetings
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the meetings that match every option given.
  - With O(url_path), or with O(folder) and O(name), it looks in any library. Otherwise it lists the shared ones.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only meetings with this name.
    type: str
  folder:
    description: Only meetings directly in this folder.
    type: raw
  url_path:
    description: Only the meeting whose URL ends in this.
    type: str
"""

EXAMPLES = r"""
- name: List the sales meetings
  driftless.saas.connect_meeting_info:
    folder: meetings/Sales
  register: sales
"""

RETURN = r"""
meetings:
  description: The meetings, in the order of their paths.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    folder: {description: The path of its folder., type: raw}
    url_path: {description: The last part of its URL., type: str}
    url: {description: The URL at which people join it., type: str}
    description: {description: Its description., type: str}
    start: {description: "Its start, in UTC.", type: str}
    end: {description: "Its end, in UTC.", type: str}
    language: {description: Its language., type: str}
    template: {description: The template that it was made from., type: str}
    virtual_classroom: {description: Whether it is one., type: bool, version_added: 1.1.0}
    has_passcode: {description: Whether it has one., type: bool, version_added: 1.1.0}
    access: {description: Who may enter., type: str}
    custom_fields: {description: The values of its custom fields., type: dict}
    telephony_profile: {description: Its profile's owner and name., type: raw, version_added: 1.1.0}
"""

from ..module_utils.connect.meeting import Meeting
from ..module_utils.core.tasks.info import info_module

MODULE = info_module(Meeting, "name", "folder", "url_path")

if __name__ == "__main__":
    MODULE.main()
