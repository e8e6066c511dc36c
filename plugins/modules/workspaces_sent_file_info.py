#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_sent_file_info
short_description: List or search the files that were sent with BlackBerry Workspaces
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the files that the API account has sent, each with its recipients, which cost a request a file.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only the files with just this name.
    type: str
  id:
    description: Only the file with this id.
    type: str
  search:
    description:
      - Only the files in whose name or content the server finds this text.
      - A search can miss a file that was just sent, so use O(name) to learn whether one exists.
    type: str
notes:
  - Inferred, not documented - that a file's permissions name each recipient.
seealso:
  - module: driftless.saas.workspaces_sent_file
"""

EXAMPLES = r"""
- name: Find the sent files that speak of an offer
  driftless.saas.workspaces_sent_file_info:
    search: offer
  register: offers
"""

RETURN = r"""
sent_files:
  description: The files, in the order of their names.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Workspaces' id., type: str}
    name: {description: Its file name., type: str}
    size: {description: Its size in bytes., type: int}
    sent: {description: "When it was uploaded, in UTC.", type: str}
    content_type: {description: Its media type., type: str}
    sender: {description: Who sent it., type: str}
    recipients:
      description: Who has it, with their rights. Those who were revoked are left out.
      type: list
      elements: dict
"""

from ..module_utils.workspaces.sent_file import sent_file_info_module

MODULE = sent_file_info_module()

if __name__ == "__main__":
    MODULE.main()
