#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_permission
short_description: Manage who may use an Adobe Connect meeting, folder, file, recording or course
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Grants and removes the permissions of users and groups on one library object.
  - To enrol people in a course, grant them V(view) on it. The vendor's way to unenrol them is V(denied).
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  path:
    description: The object's path, such as V(meetings/Sales/Weekly review). Give a list when a name holds a slash.
    type: raw
  url_path:
    description: The last part of the object's URL, in place of O(path).
    type: str
  access:
    description:
      - What people who are not logged in may do.
      - V(public) - anyone with the URL may see it.
      - V(private) - they may not, even in a public folder.
      - V(inherited) - as the folder above says. Not for a meeting.
      - V(protected) - they may ask a host to let them in. Only for a meeting.
    type: str
    choices: [public, protected, private, inherited]
    version_added: 1.1.0
  has_passcode:
    description:
      - Whether it must have a passcode, whichever that is.
      - V(false) clears one. V(true) only checks, and fails where there is none.
    type: bool
    version_added: 1.1.0
  grants:
    description: The entries to grant, or with O(state=absent) to remove.
    type: list
    elements: dict
    suboptions:
      user:
        description: A user's login. Give this or O(grants[].group).
        type: str
      group:
        description:
          - A group's name, or a built-in group's, such as V(live-admins).
          - V(logged-in-access) stands for everyone who is logged in.
        type: str
      permission:
        description:
          - On a meeting, V(host), V(presenter) or V(participant). On content and its folders, V(view), V(publish) or
            V(manage). On other folders and on a course, V(view) or V(manage).
          - V(denied) applies everywhere. It is an entry that blocks access, not the lack of one.
          - With O(state=absent), leave it out to remove the entry whatever it grants.
          - V(view-only), V(view-hidden) and V(view-denied) can be kept where they exist, but not granted.
        type: str
        choices: [host, presenter, participant, view, publish, manage, denied, view-only, view-hidden, view-denied]
  exclusive:
    description: Also removes the entries that O(grants) does not list, but for the API account's own.
    type: bool
    default: false
  state:
    description:
      - What to do with the entries.
      - V(present) - grant those of O(grants).
      - V(absent) - remove those of O(grants).
      - V(inherited) - remove them all, so that the parent's apply. A meeting keeps its C(access).
    type: str
    choices: [present, absent, inherited]
    default: present
notes:
  - Inferred, not documented - that an entry can be removed from an object other than a meeting, that an object
    without entries inherits, and that the entry of V(logged-in-access) can be written.
"""

EXAMPLES = r"""
- name: Let only these people into the review
  driftless.saas.connect_permission:
    path: meetings/Sales/Pipeline review
    grants:
      - {user: ada@example.org, permission: host}
      - {group: Sales, permission: participant}
    exclusive: true

- name: Take one entry away
  driftless.saas.connect_permission:
    url_path: pipeline
    grants:
      - user: ada@example.org
    state: absent

- name: Go back to the folder's permissions
  driftless.saas.connect_permission:
    url_path: pipeline
    state: inherited
"""

RETURN = r"""
permission:
  description: The object's access as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id for the object., type: str}
    path: {description: Its path., type: raw}
    url_path: {description: The last part of its URL., type: str}
    type: {description: "Its type, such as V(meeting) or V(folder).", type: str}
    access: {description: Whether the public may see it., type: str, version_added: 1.1.0}
    has_passcode: {description: Whether it has a passcode. Only with O(has_passcode)., type: bool, version_added: 1.1.0}
    grants: {description: "Its own entries, written like the option.", type: list}
    public_access: {description: "Its entry for the public, if it has one and is no meeting.", type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.permission import Permission
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Permission)

if __name__ == "__main__":
    MODULE.main()
