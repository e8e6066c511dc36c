#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_request
short_description: Make any other call to Keyclic
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Sends one request with the collection's login, retries and error handling. A write is not idempotent.
  - C({organization}) in O(path) stands for the id of O(organization), which is also sent as C(X-Organization-Id).
  - A JSON body goes as C(application/json;charset=UTF-8). For a route that takes a merge patch, set C(Content-Type) in
    O(headers).
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.request
"""

EXAMPLES = r"""
- name: Read the organization's roles and workflows
  driftless.saas.keyclic_request:
    effect: read
    path: /organizations/{organization}/configuration
  register: configuration

- name: Comment on a feedback
  driftless.saas.keyclic_request:
    effect: write
    method: POST
    path: /feedbacks/{{ feedback_id }}/comments
    body: {text: A crew is on its way.}
"""

RETURN = r"""
response:
  description: The reply's JSON. Null if it is empty, and for a write in check mode.
  returned: success
  type: raw
"""

from ..module_utils.core.tasks.request import request_module
from ..module_utils.keyclic.client import Keyclic

MODULE = request_module(Keyclic)

if __name__ == "__main__":
    MODULE.main()
