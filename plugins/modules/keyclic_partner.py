#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_partner
short_description: Manage a partner of a Keyclic organization
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a partner, to which reports can be delegated.
  - Today it is an external service. On v1 it is a relationship with another organization, and has only a name.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The partner's name. On v1, that of the other organization.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it. Not on v1.
    type: str
  provider:
    description:
      - The organization that does the work, by name or id. It cannot change later. Not on v1.
      - Left out, a new partner gets the organization that is called O(name).
    type: str
  description:
    description: Its description. Not on v1.
    type: str
  address:
    description: Its postal address. Parts that are left out stay as they are. Not on v1.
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
    description: Whom to contact. Not on v1.
    type: str
  email:
    description: Its e-mail address. Not on v1.
    type: str
  phone:
    description: Its telephone number. Not on v1.
    type: str
  force:
    description: Deletes it even if it has dispatch rules.
    type: bool
    default: false
  state:
    description: Whether the partner should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that the provider is sent as an organization's id, and that a v1 relationship is deleted
    by the other organization's id.
"""

EXAMPLES = r"""
- name: Keep a contractor
  driftless.saas.keyclic_partner:
    name: Resurfacing
    provider: Roadworks
    email: jobs@example.org
"""

RETURN = r"""
partner:
  description: The partner as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    name: {description: Its name., type: str}
    provider: {description: The name of the organization that does the work., type: str}
    description: {description: Its description., type: str}
    address: {description: Its postal address., type: dict}
    contact_name: {description: Whom to contact., type: str}
    email: {description: Its e-mail address., type: str}
    phone: {description: Its telephone number., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.services import Partner

MODULE = state_module(Partner)

if __name__ == "__main__":
    MODULE.main()
