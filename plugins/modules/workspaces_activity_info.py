#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_activity_info
short_description: List what was done with a BlackBerry Workspaces document
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the activity log of a document in a room, or of a sent file.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  room:
    description: The name of the document's room.
    type: str
  path:
    description: The document's path in O(room).
    type: raw
  id:
    description: In place of O(room) and O(path), the id of any document, such as a sent one.
    type: str
  start:
    description: Only events from this time on, such as V(2027-03-01T00:00:00Z).
    type: raw
  end:
    description: Only events up to this time.
    type: raw
  timezone:
    description: The IANA time zone of a time that has no offset.
    type: str
  last_per_user:
    description: Only each user's latest event.
    type: bool
    default: false
notes:
  - Inferred, not documented - that the log's pages count from 0, as those of documents do.
"""

EXAMPLES = r"""
- name: See who has opened the agreement this year
  driftless.saas.workspaces_activity_info:
    room: Project Falcon
    path: Legal/NDA.txt
    start: 2026-01-01T00:00:00Z
    last_per_user: true
  register: activity
"""

RETURN = r"""
events:
  description: The events, in the server's order.
  returned: success
  type: list
  elements: dict
  contains:
    action: {description: The server's code for what was done., type: str}
    activity: {description: The same in words., type: str}
    details: {description: More about it., type: str}
    time: {description: "When, as the server writes it.", type: str}
    email: {description: The address of who did it., type: str}
    user: {description: Their name., type: str}
    ip: {description: Their IP address., type: str}
    location: {description: Where they were., type: str}
    device: {description: What they used., type: str}
"""

from ..module_utils.workspaces.info import activity_info_module

MODULE = activity_info_module()

if __name__ == "__main__":
    MODULE.main()
