#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_principal_info
short_description: List Adobe Connect users and groups
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the users and groups that match every option given. Case makes no difference.
  - Each user costs one request and each group two, so narrow the list on a large account.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  type:
    description: Only users, or only groups.
    type: str
    choices: [user, group]
  login:
    description: Only the user with this login.
    type: str
  email:
    description: Only users with this e-mail address.
    type: str
  name:
    description: Only users with this full name, and the group with this name, such as V(Sales) or V(live-admins).
    type: str
  member_of:
    description: Only the members of this group, which must exist.
    type: str
notes:
  - Inferred, not documented - that only direct members are listed.
"""

EXAMPLES = r"""
- name: Look up a user
  driftless.saas.connect_principal_info:
    login: ada@example.org
  register: ada

- name: List the administrators
  driftless.saas.connect_principal_info:
    member_of: admins
  register: administrators

- name: List the groups
  driftless.saas.connect_principal_info:
    type: group
  register: teams
"""

RETURN = r"""
principals:
  description: The users in the order of their logins, then the groups in that of their names.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Connect's id., type: str}
    type: {description: V(user) or V(group)., type: str}
    name: {description: A user's full name or a group's name., type: str}
    login: {description: A user's login., type: str}
    account_type: {description: "A user's type, such as V(external-user).", type: str, version_added: 1.1.0}
    group_type: {description: "A group's type, such as V(group) or V(admins).", type: str, version_added: 1.1.0}
    first_name: {description: A user's first name., type: str}
    last_name: {description: A user's last name., type: str}
    email: {description: A user's e-mail address., type: str}
    language: {description: A user's language., type: str}
    timezone: {description: A user's time zone., type: str}
    manager: {description: The login of a user's manager., type: str, version_added: 1.1.0}
    custom_fields: {description: "A user's custom fields, but for passwords.", type: dict}
    description: {description: A group's description., type: str}
    members: {description: A group's direct members., type: list}
"""

from ..module_utils.connect.principal_info import principal_info_module

MODULE = principal_info_module()

if __name__ == "__main__":
    MODULE.main()
