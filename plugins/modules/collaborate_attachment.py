#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_attachment
short_description: Manage a file attached to a Unica Collaborate project
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Uploads a file, replaces it when its content differs, or deletes it. The file is downloaded to compare it.
  - The API has no update, so a replacement has a new id. The old file is deleted once the new one reads back whole.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.collaborate.project
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The attachment's file name. If it is left out, that of O(src).
    type: str
  src:
    description: The file to upload, on the host that runs the module. Without it, only the name is checked.
    type: path
  state:
    description: Whether the attachment should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The project's template needs an Attachments tab, and the server's settings limit file types and sizes.
  - An attachment is found by its name in any of the project's attachment folders. An upload cannot choose a folder.
  - The paths are documented. The form of the upload and every key are inferred, and O(overrides) can replace them.
"""

EXAMPLES = r"""
- name: Attach the brief
  driftless.saas.collaborate_attachment:
    kind: campaign
    project: Autumn mailing
    src: brief.txt

- name: Remove an old price list
  driftless.saas.collaborate_attachment:
    kind: campaign
    project: Autumn mailing
    name: prices.pdf
    state: absent
"""

RETURN = r"""
attachment:
  description: The attachment as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    kind: {description: The kind of its project., type: str}
    project: {description: Its project's name., type: str}
    name: {description: Its file name., type: str}
    checksum: {description: The SHA-256 of its content., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.collaborate.attachment import Attachment
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Attachment)

if __name__ == "__main__":
    MODULE.main()
