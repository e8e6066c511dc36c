#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_permission_info
short_description: List the permissions on Adobe Connect library objects
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns an object's own entries, not those that it inherits.
  - Without options it covers all that the folders of the shared libraries hold, at one request for each object.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  path:
    description: The object's path, such as V(meetings/Sales/Weekly review). Give a list when a name holds a slash.
    type: raw
  url_path:
    description: The last part of the object's URL, in place of O(path).
    type: str
"""

EXAMPLES = r"""
- name: See who may enter the review
  driftless.saas.connect_permission_info:
    path: meetings/Sales/Pipeline review
  register: review
"""

RETURN = r"""
permissions:
  description: One item for each object.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Connect's id for the object., type: str}
    path: {description: Its path., type: raw}
    url_path: {description: The last part of its URL., type: str}
    type: {description: "Its type, such as V(meeting) or V(folder).", type: str}
    access: {description: Whether the public may see it., type: str, version_added: 1.1.0}
    has_passcode: {description: Whether it has a passcode., type: bool, version_added: 1.1.0}
    grants: {description: "Its own entries, written like the option.", type: list}
    public_access: {description: "Its entry for the public, if it has one and is no meeting.", type: list}
"""

from ..module_utils.connect.permission import Permission
from ..module_utils.core.tasks.info import info_module

MODULE = info_module(Permission, "path", "url_path")

if __name__ == "__main__":
    MODULE.main()
