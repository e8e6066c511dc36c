#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_member
short_description: Manage a member of a Keyclic organization
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Adds a member, sets the roles and details, or removes the member. The person's own account is never changed.
  - The API account is never removed, and loses no role.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  email:
    description:
      - The address of the member's account, or the contact address. Case makes no difference.
      - On v1 the person must have registered.
    type: str
    required: true
  roles:
    description:
      - All the member's roles, by name. Any other is taken away.
      - Each organization has its own. On v1 they are V(ORGANIZATION:ADMIN), V(ORGANIZATION:AGENT),
        V(ORGANIZATION:ANALYTICS), V(ORGANIZATION:EXPORT), V(ORGANIZATION:OPERATOR) and V(ORGANIZATION:READ_ONLY).
        The prefix may be left out.
    type: list
    elements: str
  first_name:
    description: The first name in the contact details. Not on v1.
    type: str
  last_name:
    description: The last name in the contact details. Not on v1.
    type: str
  phone:
    description: The telephone number in the contact details. Not on v1.
    type: str
  type:
    description:
      - Staff are collaborators, and residents are contacts. Only a member of this type is matched. Not on v1.
      - Left out, a new member is a collaborator, and a contact who has no role is neither removed nor given one.
    type: str
    choices: [collaborator, contact]
  account:
    description:
      - The address of the only account that may hold the membership. Not on v1.
      - Anybody who gets an invitation can redeem it, so an export writes this for members who have no account yet.
    type: str
    version_added: 1.1.0
  send_email:
    description: Invites a new member to make an account. An existing member is never invited. Not on v1.
    type: bool
    default: false
  state:
    description: Whether the member should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - on today's API, that roles are sent as ids and replace the former ones, and that a member
    is added by a contact address and then invited.
"""

EXAMPLES = r"""
- name: Add an agent, and invite her
  driftless.saas.keyclic_member:
    email: lea@example.org
    first_name: Lea
    roles: [Agent]
    send_email: true

- name: Remove a leaver
  driftless.saas.keyclic_member:
    email: sam@example.org
    state: absent
"""

RETURN = r"""
member:
  description: The member as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.member import Member

MODULE = state_module(Member)

if __name__ == "__main__":
    MODULE.main()
