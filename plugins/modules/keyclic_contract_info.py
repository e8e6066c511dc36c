#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_contract_info
short_description: List Keyclic contracts
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's contracts that match every option given. v1 has none.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  number:
    description: Only contracts with this number.
    type: str
  provider:
    description: Only contracts with this partner or team.
    type: str
  type:
    description: Only contracts of this type.
    type: str
  status:
    description: Only contracts with this status. V(active) includes the pending, expired and terminated.
    type: str
    choices: [draft, active, suspended]
"""

EXAMPLES = r"""
- name: List the contracts with a partner
  driftless.saas.keyclic_contract_info:
    provider: Roadworks
  register: roadworks
"""

RETURN = r"""
contracts:
  description: The contracts, in order.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str}
    number: {description: Its number., type: str}
    name: {description: Its name., type: str}
    provider: {description: The partner or the team that provides it., type: str}
    type: {description: Its type., type: str}
    status: {description: Its status as it can be declared., type: str}
    phase: {description: "Its status as Keyclic shows it, which may be pending, expired or terminated.", type: str}
    places: {description: The paths of the places that it covers., type: list}
    description: {description: Its description., type: str}
    on_call: {description: Whether it includes on-call service., type: bool}
    signed: {description: When it was signed., type: str}
    start: {description: When it takes effect., type: str}
    duration: {description: How long it runs., type: str}
    renewal_duration: {description: How long each renewal runs., type: str}
    notice_period: {description: The notice that prevents a renewal., type: str}
    terminated: {description: When it is terminated., type: str}
    termination_reason: {description: Why it is terminated., type: str}
    billing_start: {description: When billing begins., type: str}
    initial_cost: {description: Its first cost in euros., type: float}
    adjusted_cost: {description: Its adjusted cost in euros., type: float}
"""

from ..module_utils.core.tasks.info import info_module
from ..module_utils.keyclic.contract import Contract

MODULE = info_module(Contract, "number", "provider", "type", "status")

if __name__ == "__main__":
    MODULE.main()
