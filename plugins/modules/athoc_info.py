#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_info
short_description: List what a BlackBerry AtHoc organization offers
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns what the API can read but not change. Each object has all of AtHoc's keys, in snake case.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  kinds:
    description: Only these. By default all, which needs an administrator, or none if O(operator) is given.
    type: list
    elements: str
    choices: [organizations, devices, roles, operators, alert_templates, alert_folders, alert_types, alert_severities]
  operator:
    description: The username of somebody whose roles to return.
    type: str
    version_added: 1.1.0
notes:
  - The listing of roles and the reading of one operator are seen in other clients. Inferred - the paths and keys of all
    the others.
"""

EXAMPLES = r"""
- name: Find the common names of devices and templates
  driftless.saas.athoc_info:
    kinds: [devices, alert_templates]
  register: offered

- name: See what a colleague may do
  driftless.saas.athoc_info:
    operator: ada@example.org
  register: ada
"""

RETURN = r"""
organizations:
  description: The organizations that the account can work in, with C(org_code) and C(name).
  returned: if asked for
  type: list
  elements: dict
devices:
  description: The organization's devices, with C(common_name) and C(name).
  returned: if asked for
  type: list
  elements: dict
roles:
  description: The operator roles, with C(common_name) and C(name).
  returned: if asked for
  type: list
  elements: dict
operators:
  description: The operators, with C(login), and their roles in C(orgs).
  returned: if asked for
  type: list
  elements: dict
operator:
  description:
    - The C(login), the common names of its C(roles) in this organization, and its roles everywhere in C(orgs).
    - C(roles) is empty for somebody who is no operator here, or no user at all.
  returned: if O(operator) is given
  type: dict
  sample: {login: ada@example.org, roles: [RAPUB], orgs: [{org_code: ACME, roles: [RAPUB]}]}
  version_added: 1.1.0
alert_templates:
  description: The alert templates, with C(common_name) and C(name).
  returned: if asked for
  type: list
  elements: dict
alert_folders:
  description: The alert folders.
  returned: if asked for
  type: list
  elements: dict
alert_types:
  description: The alert types.
  returned: if asked for
  type: list
  elements: dict
alert_severities:
  description: The alert severities.
  returned: if asked for
  type: list
  elements: dict
"""

from ..module_utils.athoc.client import AtHoc
from ..module_utils.athoc.info import CATALOG_OPTIONS, list_catalogs
from ..module_utils.core.tasks.module import Module

MODULE = Module(AtHoc, CATALOG_OPTIONS, list_catalogs)

if __name__ == "__main__":
    MODULE.main()
