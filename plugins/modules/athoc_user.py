#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_user
short_description: Manage a BlackBerry AtHoc user
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, disables or deletes a user, and sends only the fields that differ.
  - For more than a few users, M(driftless.saas.athoc_config) takes a whole roster in a few requests.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  login:
    description: "The username. It cannot be changed, nor hold a space or any of C([ ] : ; | = , + * ? < >)."
    type: str
    required: true
  first_name:
    description: The first name.
    type: str
  last_name:
    description: The last name.
    type: str
  display_name:
    description: The display name.
    type: str
  status:
    description: A disabled user keeps all data, and gets no alerts.
    type: str
    choices: [enabled, disabled]
  attributes:
    description:
      - Values by the attribute's common name, compared by its type. Those left out stay, and an empty one is cleared.
      - A picklist takes a value's common name or name, and a multi-select picklist a list of them. A checkbox takes a
        boolean, a geolocation C(latitude,longitude), and a hierarchy a path such as V(/Ops/North/).
      - Dates and times are in the organization's time zone, with no offset. ISO 8601 needs O(date_format).
    type: dict
  devices:
    description:
      - Addresses by the device's common name or name. Those left out stay, and an empty one is cleared.
      - Put phone numbers in quotes. They compare in E.164, by O(country). An e-mail address's case is ignored.
    type: dict
  state:
    description: Whether the user should exist. Deletion cannot be undone, and the API account is never deleted.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Search and sync are seen in other clients. Inferred - the codes that enable and disable, searching by status, how
    values are written and read back, and the listings of attributes and devices.
  - The API account must have an unrestricted user base, because a search hides everyone outside it.
seealso:
  - module: driftless.saas.athoc_user_info
"""

EXAMPLES = r"""
- name: Keep a user reachable
  driftless.saas.athoc_user:
    login: ada@example.org
    first_name: Ada
    last_name: Ray
    status: enabled
    attributes:
      Work-Site: NORTH
    devices:
      Email-Work: ada@example.org
      sms: "+1 202 555 0143"

- name: Stop alerting a leaver
  driftless.saas.athoc_user:
    login: bo@example.org
    status: disabled
"""

RETURN = r"""
user:
  description: The user as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: "The login, as AtHoc advises against keeping its numbers.", type: str}
    login: {description: The login., type: str}
    first_name: {description: The first name., type: str}
    last_name: {description: The last name., type: str}
    display_name: {description: The display name., type: str}
    status: {description: V(enabled) or V(disabled)., type: str}
    attributes: {description: The attributes that the task names. A picklist gives common names., type: dict}
    devices: {description: The addresses of the devices that the task names., type: dict}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.athoc.user import User
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(User)

if __name__ == "__main__":
    MODULE.main()
