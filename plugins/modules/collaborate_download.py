#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_download
short_description: Download an attachment of a Unica Collaborate project
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Keeps a local copy of an attachment. It is streamed, and replaces O(dest) whole or not at all.
  - A new file can be read by its owner alone. An existing one keeps its mode.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.collaborate.project
  - driftless.saas.connection
options:
  name:
    description: The attachment's file name. Letter case matters.
    type: str
    required: true
  id:
    description: Collaborate's id, to choose between attachments of one name. The task's failure lists their ids.
    type: str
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
    description: Leaves a file alone that has the attachment's content.
    support: full
notes:
  - The API gives no size or checksum, so the attachment is downloaded to compare it, in check mode too. One that
    differs is downloaded again, and saved only if both downloads agree.
  - Inferred - the keys of the listing of attachments.
seealso:
  - module: driftless.saas.collaborate_attachment
"""

EXAMPLES = r"""
- name: Keep a copy of the approved wording
  driftless.saas.collaborate_download:
    kind: campaign
    project: Autumn mailing
    name: wording.txt
    dest: archive/wording.txt
"""

RETURN = r"""
dest:
  description: The file.
  returned: success
  type: str
attachment:
  description: The attachment. Null in check mode if it does not exist yet.
  returned: success
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    kind: {description: Its project's kind., type: str}
    project: {description: Its project's name., type: str}
    name: {description: Its file name., type: str}
    checksum: {description: The SHA-256 of its content., type: str}
"""

from ..module_utils.collaborate.download import DOWNLOAD

MODULE = DOWNLOAD

if __name__ == "__main__":
    MODULE.main()
