#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_document_info
short_description: List the documents in a BlackBerry Workspaces room
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the documents of a room or of one folder, or one document. The list is empty if that does not exist.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  room:
    description: The room's name.
    type: str
    required: true
  folder:
    description: Only the documents in this folder.
    type: raw
  recursive:
    description: Includes the documents in subfolders.
    type: bool
    default: true
  path:
    description: Only the document with this path. Not with O(folder).
    type: raw
notes:
  - The API account must be a member of the room, even if it is an organization administrator.
  - Inferred, not documented - the error code for a missing document.
"""

EXAMPLES = r"""
- name: List the legal documents
  driftless.saas.workspaces_document_info:
    room: Project Falcon
    folder: Legal
  register: legal
"""

RETURN = r"""
documents:
  description: The documents, in the order of their paths.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Workspaces' id., type: str}
    room: {description: Its room., type: str}
    path: {description: Its path., type: str}
    size: {description: Its size in bytes., type: int}
    versions: {description: How many versions it has., type: int}
    updated: {description: "When it last changed, in UTC.", type: str}
    content_type: {description: Its media type., type: str}
    sender: {description: Who uploaded it., type: str}
    locked_by: {description: "Who has locked it, if anybody.", type: str}
    tags: {description: "Its tags, each with a value as text or a list of several.", type: dict, version_added: 1.1.0}
"""

from ..module_utils.workspaces.info import document_info_module

MODULE = document_info_module()

if __name__ == "__main__":
    MODULE.main()
