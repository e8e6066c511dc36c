#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_user_info
short_description: List BlackBerry AtHoc users
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns one user, those that a query matches, or everyone. Disabled users are included.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  login:
    description: Only the user with this login. Give this or O(query).
    type: str
  query:
    description: Only the users that this AQL query matches. It is sent as it is, and AQL has no escape for a quote.
    type: str
  fields:
    description:
      - The attributes to return, by common name, and the devices, as in V(Device:sms). By default, all of them.
      - The login, the names and the status are always returned.
    type: list
    elements: str
notes:
  - The search is seen in other clients. Inferred - searching by status, how values read back, the listings of
    attributes and devices, and the advanced search, which takes a query that is too long for a URL.
"""

EXAMPLES = r"""
- name: Read all that is held about one user
  driftless.saas.athoc_user_info:
    login: ada@example.org
  register: ada

- name: Find who cannot get a text message
  driftless.saas.athoc_user_info:
    query: Device:sms npr and STATUS eq 'Enabled'
    fields: [Work-Site, "Device:Email-Work"]
  register: unreachable
"""

RETURN = r"""
users:
  description: The users, in the order of their logins.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: "The login, as AtHoc advises against keeping its numbers.", type: str}
    login: {description: The login., type: str}
    first_name: {description: The first name., type: str}
    last_name: {description: The last name., type: str}
    display_name: {description: The display name., type: str}
    status: {description: V(enabled) or V(disabled)., type: str}
    attributes: {description: The attributes that were asked for. A picklist gives common names., type: dict}
    devices: {description: The addresses of the devices that were asked for., type: dict}
"""

from ..module_utils.athoc.client import AtHoc
from ..module_utils.athoc.info import USER_OPTIONS, list_users
from ..module_utils.core.tasks.module import Module

MODULE = Module(AtHoc, USER_OPTIONS, list_users)

if __name__ == "__main__":
    MODULE.main()
