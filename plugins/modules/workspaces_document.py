#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_document
short_description: Manage a document in a BlackBerry Workspaces room
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Uploads a file, and makes a new version only when its content differs. Files are streamed, whatever their size.
  - Also renames, moves, tags or deletes a document. Its folder must exist, and is never deleted.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  room:
    description: The room's name.
    type: str
    required: true
  path:
    description: The document's path in the room, with its file name. Letter case matters.
    type: raw
    required: true
  previous_name:
    description: Its file name as it was, to rename it.
    type: str
  previous_path:
    description:
      - Its whole path as it was, to move it within the room. Not with O(previous_name).
      - If it inherits its access, it takes that of its new folder. The plan names who gains and loses.
    type: raw
    version_added: 1.1.0
  tags:
    description:
      - A value, or a list of all its values, for each tag by name. Empty text or an empty list takes a tag off.
      - Tags that are left out stay as they are. Each must exist, as M(driftless.saas.workspaces_tag) keeps it.
      - A date tag takes a day, such as V(2027-03-01).
    type: dict
    version_added: 1.1.0
  src:
    description:
      - The file to upload, on the machine that runs the module. It cannot be empty.
      - On the controller, a relative path is looked for in C(files/), beside the playbook, and in the working
        directory. In a configuration file, it is relative to that file.
    type: path
  default_access:
    description:
      - Lets a new document inherit its folder's access, starting with the default groups and users.
      - With V(false) it has a list of its own, which later grants on the folder do not reach.
    type: bool
    default: true
  send_email:
    description: Tells them of a new document by e-mail.
    type: bool
    default: false
  wait_timeout:
    description: How many seconds to wait for the server to convert the upload.
    type: int
    default: 600
  permanent:
    description:
      - Deletes for good, not to the recycle bin. What is in the bin already counts as absent, and stays there.
    type: bool
    default: false
  state:
    description: Whether the document should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that the server's hash of a file is SHA-256. Where sizes agree and hashes do not, the
    original is downloaded and compared, in check mode too. That needs the right to download it, and shows in its
    activity.
  - Also inferred - the route for a new version, the error code for a missing document, and that an upload which
    keeps showing neither name nor size was dropped.
  - Also inferred - what a move does to access, and that a tag can hold several values. Both are read back.
"""

EXAMPLES = r"""
- name: Publish the current term sheet
  driftless.saas.workspaces_document:
    room: Project Falcon
    path: Legal/Term sheet.txt
    src: term-sheet.txt

- name: Tag it, and move it to the top of the room
  driftless.saas.workspaces_document:
    room: Project Falcon
    path: Term sheet.txt
    previous_path: Legal/Term sheet.txt
    tags:
      Stage: Final

- name: Move a document to the recycle bin
  driftless.saas.workspaces_document:
    room: Project Falcon
    path: Legal/NDA.txt
    state: absent
"""

RETURN = r"""
document:
  description: The document as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
    sha256: {description: "Of its content, where that was compared with O(src).", type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.document import Document

MODULE = state_module(Document)

if __name__ == "__main__":
    MODULE.main()
