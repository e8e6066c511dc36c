#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_content
short_description: Manage a file in Adobe Connect's content library
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Uploads, replaces, renames, moves or deletes a presentation, document, image, sound or video.
  - The file is uploaded only if it differs from the one that Connect holds. Connect has no checksums, so each run with
    O(src) downloads the original to compare it. Both transfers are streamed.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The content's name. Needed to create it.
    type: str
  previous_name:
    description: Its name as it was, to rename it without O(url_path).
    type: str
  folder:
    description:
      - The path of its folder, which must exist. Give a list when a name holds a slash.
      - If it is left out, the content is looked for and created in V(content), and never moved.
    type: raw
  url_path:
    description:
      - The last part of its URL, unique in the account. With it, the content can be renamed and moved.
      - It can be set only at creation.
    type: str
  description:
    description: Its summary.
    type: str
  src:
    description:
      - The file, on the host that runs the task. Needed to create the content.
      - Connect tells the format by its extension. Its name is part of what is compared.
    type: path
  force:
    description: Lets O(state=absent) delete content that holds other objects, or that a course or a curriculum uses.
    type: bool
    default: false
  state:
    description: Whether the content should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The address of the original is known from other clients. Where it fails, the file is looked for in the archive that
    the vendor documents. If that lacks it too, the upload cannot be proven and the task fails. Leave out O(src) on
    later runs against such a server.
  - Inferred, not documented - that an empty value clears a description, that names ignore case, and that the
    archive holds the file under its own name.
seealso:
  - module: driftless.saas.connect_course
"""

EXAMPLES = r"""
- name: Keep the handbook up to date
  driftless.saas.connect_content:
    name: Staff handbook
    url_path: handbook
    src: handbook.pdf

- name: Delete it
  driftless.saas.connect_content:
    url_path: handbook
    state: absent
"""

RETURN = r"""
content:
  description: The content as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    folder: {description: The path of its folder., type: raw}
    url_path: {description: The last part of its URL., type: str}
    url: {description: The URL at which people open it., type: str}
    description: {description: Its description., type: str}
    checksum: {description: The SHA-256 of the file that Connect holds. Only with O(src)., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.content import ContentFile
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(ContentFile)

if __name__ == "__main__":
    MODULE.main()
