#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_organization
short_description: Manage a Keyclic organization
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Changes, renames or archives an organization. On v1 it also creates one. No API deletes one.
  - O(name) says which, whatever O(organization) holds.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The organization's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it. Give O(organization) as an id where it must outlast that.
    type: str
  alternate_name:
    description: Another name for it.
    type: str
  description:
    description: Its description.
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
  reference_prefix:
    description: What its references begin with. Not on v1.
    type: str
  start:
    description: When it starts. It cannot be cleared. Not on v1.
    type: raw
  end:
    description: When it ends. It cannot be cleared. Not on v1.
    type: raw
  timezone:
    description: The IANA time zone, such as V(Europe/Paris), of times that have no offset.
    type: str
  archived:
    description: Whether it is archived. Not on v1.
    type: bool
  role_permissions:
    description:
      - The permissions that each role must have, as a list under the role's name. Not on v1.
      - The API only reads them, so a difference is reported and cannot be corrected.
    type: dict
    version_added: 1.1.0
  billing_email:
    description: Where bills go. It cannot be cleared. Only on v1.
    type: str
  notification_email:
    description: Where notices go. It cannot be cleared. Only on v1.
    type: str
  business_activity:
    description: The id of its business activity, which a server may need to create it. Sent only then. Only on v1.
    type: str
  state:
    description: Whether it should exist. V(absent) fails if it does; see O(archived).
    type: str
    choices: [present, absent]
    default: present
notes:
  - The vendor's guide and specification disagree on what creation needs on v1. It sends what you give.
  - Inferred, not documented - that a nested object, such as the address, may be sent whole.
"""

EXAMPLES = r"""
- name: Keep the organization's details
  driftless.saas.keyclic_organization:
    name: Riverton
    description: Town services
    address: {locality: Riverton}
    archived: false
"""

RETURN = r"""
organization:
  description: The organization as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    name: {description: Its name., type: str}
    alternate_name: {description: Its other name., type: str}
    description: {description: Its description., type: str}
    address: {description: Its postal address. Not on v1., type: dict}
    reference_prefix: {description: What its references begin with. Not on v1., type: str}
    start: {description: Its start in UTC. Not on v1., type: str}
    end: {description: Its end in UTC. Not on v1., type: str}
    archived: {description: Whether it is archived. Not on v1., type: bool}
    role_permissions: {description: The permissions of each role. Only if declared., type: dict, version_added: 1.1.0}
    billing_email: {description: Where bills go. Only on v1., type: str}
    notification_email: {description: Where notices go. Only on v1., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.organization import Organization

MODULE = state_module(Organization)

if __name__ == "__main__":
    MODULE.main()
