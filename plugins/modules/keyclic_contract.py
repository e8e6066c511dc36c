#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_contract
short_description: Manage a Keyclic contract
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes or deletes a contract with a partner or a team. v1 has none.
  - Times are in ISO 8601, and so are durations, such as V(P2Y), V(P18M) or V(P30D). An empty one is cleared.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  number:
    description: Its number, which names it.
    type: str
    required: true
  previous_name:
    description: Its number as it was, to change that.
    type: str
  name:
    description: Its name. Needed to create it.
    type: str
  provider:
    description: The name of the partner or the team that provides it. Needed to create it.
    type: str
  type:
    description: Its type, among the organization's contract types. Needed to create it.
    type: str
  status:
    description:
      - Its status. A new contract is a draft unless this says otherwise.
      - One that Keyclic shows as pending, expired or terminated counts as V(active).
    type: str
    choices: [draft, active, suspended]
  places:
    description: The paths of all the places that it covers. Any other is taken out.
    type: list
    elements: raw
  description:
    description: Its description.
    type: str
  on_call:
    description: Whether it includes on-call service.
    type: bool
  signed:
    description: When it was signed.
    type: raw
  start:
    description: When it takes effect.
    type: raw
  duration:
    description: How long it runs.
    type: str
  renewal_duration:
    description: How long each renewal runs.
    type: str
  notice_period:
    description: The notice that prevents a renewal.
    type: str
  terminated:
    description: When it is terminated.
    type: raw
  termination_reason:
    description: Why it is terminated.
    type: str
  billing_start:
    description: When billing begins.
    type: raw
  initial_cost:
    description: Its first cost in euros.
    type: raw
  adjusted_cost:
    description: Its adjusted cost in euros.
    type: raw
  timezone:
    description: The IANA time zone of dates and times that have no offset, such as V(Europe/Paris).
    type: str
  state:
    description: Whether the contract should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - A cost cannot be cleared. Reading costs takes a permission of its own, without which a task that gives one fails
    when it is read back.
  - Inferred, not documented - the filter that lists its places, that pending, expired and terminated follow from its
    dates, and the form of references.
"""

EXAMPLES = r"""
- name: Keep a partner
  driftless.saas.keyclic_partner:
    name: Roadworks

- name: Keep the contract with it
  driftless.saas.keyclic_contract:
    number: C-2026-014
    name: Road repairs
    provider: Roadworks
    type: Maintenance
    status: active
    start: "2026-01-01"
    duration: P3Y
    timezone: Europe/Paris
    initial_cost: 48000
"""

RETURN = r"""
contract:
  description: The contract as the service holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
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
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.contract import Contract

MODULE = state_module(Contract)

if __name__ == "__main__":
    MODULE.main()
