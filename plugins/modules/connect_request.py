#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_request
short_description: Call any action of Adobe Connect's API
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Makes a call that no other module covers, with the collection's login, retries and error handling.
  - Name the action in O(query). A status other than C(ok) fails the task. A write is not idempotent.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.request
options:
  path:
    description: Leave it out. Connect has one endpoint.
    type: str
    default: ""
  query:
    description: The C(action), and parameters that may appear in a URL. A list repeats its name.
    type: dict
  body:
    description: A dictionary of parameters, which is posted as XML. Passwords and passcodes must go here.
    type: raw
notes:
  - Ansible does not know which parameters are secret. Set C(no_log) on a task that holds one.
  - Inferred, not documented - that a name can be repeated in O(body). In O(query) it can.
"""

EXAMPLES = r"""
- name: Read the server's version
  driftless.saas.connect_request:
    effect: read
    query: {action: common-info}
  register: server

- name: Allow passcodes on meetings
  driftless.saas.connect_request:
    effect: write
    query: {action: meeting-feature-update}
    body:
      account-id: "{{ server.response.common.account['account-id'] }}"
      feature-id: fid-meeting-passcode-notallowed
      enable: false
"""

RETURN = r"""
response:
  description:
    - The elements of the reply, but for its status. Attributes and children become keys, and all values are text.
    - A listing, such as C(principal-list), is a list however many rows it has.
    - The session's cookie and token, passcodes, and the values of password fields are left out.
    - Null for a write in check mode.
  returned: success
  type: dict
"""

from ..module_utils.connect.request import HandMade
from ..module_utils.core.tasks.request import request_module

MODULE = request_module(HandMade)

if __name__ == "__main__":
    MODULE.main()
