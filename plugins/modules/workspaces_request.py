#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_request
short_description: Make any other call to the BlackBerry Workspaces API
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Makes one call with the collection's login, retries and error handling. O(path) is below C(/api/3.0).
  - A bulk result that reports a failure fails the task, though it comes with HTTP 200.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.request
notes:
  - A write is not idempotent, and is not read back.
  - In a call that deletes documents, C(folderPaths) selects folders to delete as well.
"""

EXAMPLES = r"""
- name: List the rooms in the recycle bin
  driftless.saas.workspaces_request:
    effect: read
    method: POST
    path: /rooms/recycleBin/rooms/list
    body:
      pagination: {pageNumber: 0, pageSize: 100}
  register: recycled

- name: Add a user to the organization
  driftless.saas.workspaces_request:
    effect: write
    method: POST
    path: /organizations/users/add
    body:
      users:
        - {userEmail: cy@example.org, userDetails: {userName: Cy Ray, roles: [VISITOR]}}
"""

RETURN = r"""
response:
  description: The reply, as data if it is JSON. Null if a write was not sent in check mode.
  returned: success
  type: raw
"""

from ..module_utils.core.tasks.request import request_module
from ..module_utils.workspaces.client import Workspaces

MODULE = request_module(Workspaces)

if __name__ == "__main__":
    MODULE.main()
