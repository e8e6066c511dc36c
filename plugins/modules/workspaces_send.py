#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_send
short_description: Send a file with BlackBerry Workspaces
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Uploads a file and shares it, outside any room. Every flag that is left out is off.
  - The recipients' access is read back. A send whose outcome is in doubt is never repeated.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.action
  - driftless.saas.workspaces.rights
options:
  src:
    description: The file to send, on the machine that runs the module. It cannot be empty.
    type: path
    required: true
  name:
    description: The name that recipients see. Left out, it is the file's own.
    type: str
  recipients:
    description: The e-mail addresses to share it with.
    type: list
    elements: str
    default: []
  distribution_lists:
    description: The names of distribution lists to share it with.
    type: list
    elements: str
    default: []
  audience:
    description: Who can open it. V(domains) is everybody at the recipients' domains.
    type: str
    choices: [recipients, domains, everyone]
    default: recipients
  send_email:
    description: Tells the recipients by e-mail.
    type: bool
    default: false
  email_subject:
    description: The subject of that e-mail.
    type: str
  email_message:
    description: Its text.
    type: str
  wait_timeout:
    description: How many seconds to wait for the server to convert the upload.
    type: int
    default: 600
notes:
  - It is not idempotent. Each run shares a new copy.
  - Inferred, not documented - that a sent file's permissions name each recipient and list.
"""

EXAMPLES = r"""
- name: Send the term sheet, to read and print until March
  driftless.saas.workspaces_send:
    src: term-sheet.txt
    recipients: [ada@example.org]
    print: true
    watermark: true
    expires: 2027-03-01T18:00:00+01:00
    send_email: true
    email_subject: Term sheet for review
"""

RETURN = r"""
document:
  description: The sent file.
  returned: once it is uploaded, and in check mode
  type: dict
  contains:
    id: {description: Workspaces' id. Null in check mode., type: str}
    name: {description: Its name., type: str}
"""

from ..module_utils.workspaces.send import send_module

MODULE = send_module()

if __name__ == "__main__":
    MODULE.main()
