#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_meeting
short_description: Manage an Adobe Connect meeting
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames, moves or deletes a meeting room.
  - The meeting is found by O(url_path) if that is given and exists, and otherwise by O(folder) and O(name).
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The meeting's name. Needed to create it.
    type: str
  previous_name:
    description: Its name as it was, to rename it without O(url_path).
    type: str
  folder:
    description:
      - The path of its folder, which must exist. Give a list when a name holds a slash.
      - If it is left out, the meeting is looked for and created in V(meetings), and never moved.
    type: raw
  url_path:
    description: The last part of its URL, unique in the account. With it, the meeting can be renamed and moved.
    type: str
  description:
    description: Its summary.
    type: str
  start:
    description: When it starts, such as V(2027-03-01T09:00:00+01:00). Without an offset it needs O(timezone).
    type: raw
  end:
    description: When it ends, written like O(start).
    type: raw
  timezone:
    description: The IANA zone, such as V(Europe/Paris), of a O(start) or O(end) that has no offset.
    type: str
  language:
    description: A language code, such as V(en) or V(fr).
    type: str
  template:
    description: The name of a shared template or one of the API account's. It can be set only at creation.
    type: str
  virtual_classroom:
    description:
      - Whether it is a virtual classroom. It can be set only at creation.
      - Creating one needs membership of both C(live-admins) and C(course-admins), or of C(named-vc-admins).
    type: bool
    version_added: 1.1.0
  access:
    description:
      - Who may enter.
      - V(public) - anyone with the URL.
      - V(protected) - registered users, and guests whom a host accepts.
      - V(private) - registered users only.
    type: str
    choices: [public, protected, private]
  passcode:
    description: Up to 16 letters or digits that people must type to enter. The account must allow passcodes.
    type: str
  has_passcode:
    description:
      - Whether it must have a passcode, whichever that is. O(passcode) wins over it.
      - V(false) clears one. V(true) only checks, and fails where there is none.
    type: bool
    version_added: 1.1.0
  custom_fields:
    description:
      - Values by the names of the meetings' custom fields. Those left out are kept, and an empty value clears one.
      - Fields of the type C(password) are neither set nor returned.
    type: dict
  telephony_profile:
    description:
      - The profile for its audio conference, as the owner's login and the name, such as V(ada@example.org/Bridge).
      - Give a list when the name holds a slash. An empty value detaches it.
    type: raw
    version_added: 1.1.0
  force:
    description: Lets O(state=absent) delete a meeting with its recordings or learners, or one that a curriculum uses.
    type: bool
    default: false
  state:
    description: Whether the meeting should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that an empty value clears a description, a time or a custom field, and that names
    ignore case.
seealso:
  - module: driftless.saas.connect_permission
"""

EXAMPLES = r"""
- name: Keep the weekly review
  driftless.saas.connect_meeting:
    name: Weekly review
    url_path: weekly-review
    start: 2027-03-01 09:00
    end: 2027-03-01 10:00
    timezone: Europe/Paris
    access: private
  register: review

- name: Show where to join it
  ansible.builtin.debug:
    var: review.meeting.url

- name: Rename it and move it, keeping its URL
  driftless.saas.connect_meeting:
    url_path: weekly-review
    name: Sales review
    folder: meetings/Sales

- name: Keep a virtual classroom
  driftless.saas.connect_meeting:
    name: Live induction
    folder: courses
    virtual_classroom: true

- name: Delete the review with its recordings
  driftless.saas.connect_meeting:
    url_path: weekly-review
    state: absent
    force: true
"""

RETURN = r"""
meeting:
  description: The meeting as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    folder: {description: The path of its folder., type: raw}
    url_path: {description: The last part of its URL., type: str}
    url: {description: The URL at which people join it., type: str}
    description: {description: Its description., type: str}
    start: {description: "Its start, in UTC.", type: str}
    end: {description: "Its end, in UTC.", type: str}
    language: {description: Its language., type: str}
    template: {description: The template that it was made from., type: str}
    virtual_classroom: {description: Whether it is one., type: bool, version_added: 1.1.0}
    has_passcode: {description: Whether it has one. Only with O(has_passcode)., type: bool, version_added: 1.1.0}
    access: {description: Who may enter., type: str}
    custom_fields: {description: The values of its custom fields. Only with O(custom_fields)., type: dict}
    telephony_profile: {description: Its profile. Only with O(telephony_profile)., type: raw, version_added: 1.1.0}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.meeting import Meeting
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Meeting)

if __name__ == "__main__":
    MODULE.main()
