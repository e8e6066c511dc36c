#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_recording
short_description: Manage an Adobe Connect recording
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Renames, moves, protects or deletes a recording. Only a live room can make one.
  - The recording is found by O(url_path) if that is given and exists, and otherwise by O(folder) and O(name).
  - One that is still under way is left alone. A task that would change it fails, and prune spares it.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The recording's name.
    type: str
  previous_name:
    description: Its name as it was, to rename it without O(url_path).
    type: str
  folder:
    description:
      - The path of the meeting or the content folder that holds it. Give a list when a name holds a slash.
      - With O(url_path), it is moved there, and keeps its own access and grants.
    type: raw
  url_path:
    description: The last part of its URL, which cannot be changed.
    type: str
  description:
    description: Its summary.
    type: str
  access:
    description:
      - Who may watch it without logging in.
      - V(public) - anyone with the URL.
      - V(private) - nobody.
      - V(inherited) - as for what holds it, so it is public in a public folder.
    type: str
    choices: [public, private, inherited]
  passcode:
    description: From 4 to 12 letters or digits that people must type to watch it. An empty value clears it.
    type: str
  force:
    description: Lets O(state=absent) delete a recording that a course or a curriculum uses.
    type: bool
    default: false
  state:
    description: Whether the recording should exist. V(present) fails where there is none.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that the URL survives a move, and that a recording can be moved into a meeting.
seealso:
  - module: driftless.saas.connect_recording_info
  - module: driftless.saas.connect_permission
"""

EXAMPLES = r"""
- name: Publish a recording behind a passcode
  driftless.saas.connect_recording:
    url_path: p4kickoff
    name: Kick-off 2027
    folder: content
    access: public
    passcode: "{{ recording_passcode }}"

- name: Delete it
  driftless.saas.connect_recording:
    url_path: p4kickoff
    state: absent
"""

RETURN = r"""
recording:
  description: The recording as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.recording import Recording
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Recording)

if __name__ == "__main__":
    MODULE.main()
