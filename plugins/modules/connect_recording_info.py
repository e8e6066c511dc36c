#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_recording_info
short_description: List Adobe Connect recordings
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the recordings that match every option given, MP4 conversions included.
  - Without O(folder) or O(url_path) it lists every library, personal folders and forced recordings included. It warns
    of a library that the API account may not read.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only recordings with this name.
    type: str
  folder:
    description: Only recordings directly in this meeting or folder.
    type: raw
  url_path:
    description: Only the recording whose URL ends in this.
    type: str
  older_than_days:
    description: Only recordings that ended more than so many days ago. Those still under way never match.
    type: int
seealso:
  - module: driftless.saas.connect_recording
"""

EXAMPLES = r"""
- name: List the recordings of one meeting
  driftless.saas.connect_recording_info:
    folder: meetings/Sales/Pipeline review
  register: reviews

- name: List all that ended over a year ago
  driftless.saas.connect_recording_info:
    older_than_days: 365
  register: old
"""

RETURN = r"""
recordings:
  description: The recordings, in the order of their paths.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    folder: {description: The path of the meeting or folder that holds it., type: raw}
    url_path: {description: The last part of its URL., type: str}
    url: {description: The URL at which people watch it., type: str}
    description: {description: Its description., type: str}
    access: {description: Who may watch it without logging in., type: str}
    start: {description: "When it began, in UTC.", type: str}
    end: {description: "When it ended, in UTC. Empty while it is under way.", type: str}
    under_way: {description: Whether it is still being recorded., type: bool}
"""

from ..module_utils.connect.recording_info import recording_info_module

MODULE = recording_info_module()

if __name__ == "__main__":
    MODULE.main()
