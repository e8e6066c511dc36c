#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_course
short_description: Manage an Adobe Connect course
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames, moves or deletes a course, which presents one piece of content and keeps its results.
  - To enrol people, grant them V(view) on it with M(driftless.saas.connect_permission).
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The course's name. Needed to create it.
    type: str
  previous_name:
    description: Its name as it was, to rename it without O(url_path).
    type: str
  folder:
    description:
      - The path of its folder, which must exist. Give a list when a name holds a slash.
      - If it is left out, the course is looked for and created in V(courses), and never moved.
    type: raw
  url_path:
    description:
      - The last part of its URL, unique in the account. With it, the course can be renamed and moved.
      - It can be set only at creation.
    type: str
  description:
    description: Its summary.
    type: str
  content:
    description:
      - The path of its content, such as V(content/Fire safety). Give a list when a name holds a slash.
      - Needed to create the course, and can be set only then.
    type: raw
  code:
    description: Your own identifier for it, which the console calls its ID.
    type: str
  start:
    description: When it opens, such as V(2027-03-01T09:00:00+01:00). Without an offset it needs O(timezone).
    type: raw
  end:
    description: When it closes, written like O(start).
    type: raw
  timezone:
    description: The IANA zone, such as V(Europe/Paris), of a O(start) or O(end) that has no offset.
    type: str
  force:
    description: Lets O(state=absent) delete a course that has enrolments or results, or that a curriculum uses.
    type: bool
    default: false
  state:
    description: Whether the course should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that an empty value clears a description, a code or a time, and that names ignore case.
seealso:
  - module: driftless.saas.connect_content
"""

EXAMPLES = r"""
- name: Keep the yearly safety course
  driftless.saas.connect_course:
    name: Safety 2027
    content: content/Fire safety
    code: SAFE-27
    end: 2027-12-31 18:00
    timezone: Europe/Paris

- name: Enrol the sales team
  driftless.saas.connect_permission:
    path: courses/Safety 2027
    grants:
      - {group: Sales, permission: view}
"""

RETURN = r"""
course:
  description: The course as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    name: {description: Its name., type: str}
    folder: {description: The path of its folder., type: raw}
    url_path: {description: The last part of its URL., type: str}
    url: {description: The URL at which people open it., type: str}
    description: {description: Its description., type: str}
    content: {description: The path of its content. Null if that is gone., type: raw}
    code: {description: Your identifier for it., type: str}
    start: {description: "Its opening, in UTC.", type: str}
    end: {description: "Its close, in UTC.", type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.course import Course
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Course)

if __name__ == "__main__":
    MODULE.main()
