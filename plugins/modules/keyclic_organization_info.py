#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_organization_info
short_description: List Keyclic organizations
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organizations of the whole application, whatever O(organization) holds.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  name:
    description: Only organizations with this name.
    type: str
"""

EXAMPLES = r"""
- name: Find an organization's id
  driftless.saas.keyclic_organization_info:
    name: Roadworks
  register: contractor
"""

RETURN = r"""
organizations:
  description: The organizations, in order.
  returned: success
  type: list
  elements: dict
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
    role_permissions:
      description: The permissions of each role. Only for O(organization), and not on v1.
      type: dict
      version_added: 1.1.0
    billing_email: {description: Where bills go. Only on v1., type: str}
    notification_email: {description: Where notices go. Only on v1., type: str}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.organization import Organization

MODULE = info_module(Organization, "name")

if __name__ == "__main__":
    MODULE.main()
