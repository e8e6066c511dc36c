#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_request
short_description: Make any other call to Unica Collaborate's API
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Sends one call below C(/collaborate/api/collaborate/v1), with the collection's login, retries and error handling.
  - A write is not idempotent.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.request
notes:
  - An empty collection answers 404, which fails this module like any other refusal.
"""

EXAMPLES = r"""
- name: Read the first twenty campaigns as the server words them
  driftless.saas.collaborate_request:
    effect: read
    path: /locals
    headers:
      Range: 0-20
  register: campaigns

- name: Change the description of the first
  driftless.saas.collaborate_request:
    effect: write
    method: PUT
    path: /locals/{{ campaigns.response[0].Project_ID }}
    body:
      Project_Name: "{{ campaigns.response[0].Project_Name }}"
      Description: Reviewed
"""

RETURN = r"""
response:
  description:
    - The reply's JSON. After a 201 it holds C(id), the last part of the C(Location) header.
    - Null for a reply without a body, and for a write in check mode.
  returned: success
  type: raw
"""

from ..module_utils.collaborate.client import Collaborate
from ..module_utils.core.tasks.request import request_module

MODULE = request_module(Collaborate)

if __name__ == "__main__":
    MODULE.main()
