#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_team
short_description: Manage a Keyclic team and its members
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a team, which Keyclic calls an internal service. v1 has none.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The team's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  description:
    description: Its description.
    type: str
  address:
    description: Its postal address. Parts that are left out stay as they are.
    type: dict
    suboptions:
      street_address:
        description: The number and street.
        type: str
      postal_code:
        description: The postal code.
        type: str
      locality:
        description: The town.
        type: str
  contact_name:
    description: Whom to contact.
    type: str
  email:
    description: Its e-mail address.
    type: str
  phone:
    description: Its telephone number.
    type: str
  manager:
    description: The e-mail address of the member who manages it.
    type: str
  members:
    description: The e-mail addresses of members of the organization who must be in it.
    type: list
    elements: str
  exclusive:
    description: Also removes the members that O(members) does not list, but for the API account.
    type: bool
    default: false
  force:
    description: Deletes it even if it has dispatch rules.
    type: bool
    default: false
  state:
    description: Whether the team should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that the manager is sent as a member's id, and that an empty one clears it.
"""

EXAMPLES = r"""
- name: Keep a team with exactly these members
  driftless.saas.keyclic_team:
    name: Lighting
    manager: ada@example.org
    members: [ada@example.org]
    exclusive: true
"""

RETURN = r"""
team:
  description: The team as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    address: {description: Its postal address., type: dict}
    contact_name: {description: Whom to contact., type: str}
    email: {description: Its e-mail address., type: str}
    phone: {description: Its telephone number., type: str}
    manager: {description: Its manager's e-mail address., type: str}
    members: {description: Its members' e-mail addresses., type: list}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.services import Team

MODULE = state_module(Team)

if __name__ == "__main__":
    MODULE.main()
