#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_request
short_description: Make any other call to the BlackBerry AtHoc API
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Makes one call with the collection's login, retries and error handling.
  - O(path) is below C(/api/v2), and C({org_code}) in it stands for O(org_code).
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.request
notes:
  - A write is not idempotent, and is not read back. AtHoc reports failed rows inside a successful reply.
  - A V(DELETE) whose selection is missing or empty may delete everything at its path.
"""

EXAMPLES = r"""
- name: List the mass devices
  driftless.saas.athoc_request:
    effect: read
    path: /orgs/{org_code}/massdevices
  register: mass_devices

- name: Give a user a picklist value directly
  driftless.saas.athoc_request:
    effect: write
    method: PUT
    path: /orgs/{org_code}/attributes/Work-Site/values/NORTH/users
    body: [ada@example.org]
"""

RETURN = r"""
response:
  description: AtHoc's reply. Null if it was empty, or if a write was not sent in check mode.
  returned: success
  type: raw
"""

from ..module_utils.athoc.client import AtHoc
from ..module_utils.core.tasks.request import request_module

MODULE = request_module(AtHoc)

if __name__ == "__main__":
    MODULE.main()
