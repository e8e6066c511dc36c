#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_download
short_description: Download a document from BlackBerry Workspaces
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Keeps a local copy of a document's original. It is streamed, and replaces O(dest) whole or not at all.
  - A new file can be read by its owner alone. An existing one keeps its mode.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
options:
  room:
    description: The room's name.
    type: str
    required: true
  path:
    description: The document's path in the room, with its file name. Letter case matters.
    type: raw
    required: true
  dest:
    description: The file to write, on the machine that runs the module. Missing directories are created.
    type: path
    required: true
attributes:
  check_mode:
    description: Says whether the file would change, and leaves it alone.
    support: full
  diff_mode:
    description: Returns no diff.
    support: none
  idempotent:
    description: Leaves a file alone that has the document's content.
    support: full
notes:
  - Inferred, not documented - that the server's hash of a file is SHA-256. Where sizes agree and hashes do not, the
    original is downloaded and compared, in check mode too. That needs the right to download it, and shows in its
    activity.
"""

EXAMPLES = r"""
- name: Keep a copy of the signed agreement
  driftless.saas.workspaces_download:
    room: Project Falcon
    path: Legal/NDA.txt
    dest: archive/nda.txt
"""

RETURN = r"""
dest:
  description: The file.
  returned: success
  type: str
document:
  description: The document. Null in check mode if it does not exist yet.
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
"""

from ..module_utils.workspaces.download import download_module

MODULE = download_module()

if __name__ == "__main__":
    MODULE.main()
