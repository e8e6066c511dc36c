#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_member_info
short_description: List Keyclic members
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's members, with their roles. Residents are among them, as contacts.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  email:
    description: Only the member with this account or contact address.
    type: str
  type:
    description: Only staff, or only residents. Not on v1.
    type: str
    choices: [collaborator, contact]
    version_added: 1.1.0
"""

EXAMPLES = r"""
- name: List the members
  driftless.saas.keyclic_member_info:
  register: staff
"""

RETURN = r"""
members:
  description: The members, in order.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    email: {description: "The member's e-mail address, or the id if there is none.", type: str}
    roles: {description: The names of the roles., type: list}
    first_name: {description: The first name. Not on v1., type: str}
    last_name: {description: The last name. Not on v1., type: str}
    phone: {description: The telephone number. Not on v1., type: str}
    account: {description: The address of whoever holds it. Not on v1., type: str, version_added: 1.1.0}
    type: {description: The type of member. Not on v1., type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.member import Member

MODULE = info_module(Member, "email", "type")

if __name__ == "__main__":
    MODULE.main()
