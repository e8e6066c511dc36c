#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_report
short_description: Move a Keyclic report along, or delegate it
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Brings an existing report to a workflow state, and delegates it. Neither is done twice.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  reference:
    description: The report's reference, as M(driftless.saas.keyclic_report_info) returns it.
    type: str
    required: true
  status:
    description:
      - The workflow state to bring it to, by name or reference, such as V(In progress). It takes the fewest steps that
        lead there.
    type: str
  delegated_to:
    description:
      - The teams and partners that it must have been delegated to. On v1, partners only.
      - Earlier delegations stay, since the API cannot withdraw one.
    type: list
    elements: str
  state:
    description: The API neither creates nor deletes a report.
    type: str
    choices: [present]
    default: present
notes:
  - Closing a report with unfinished operations fails before anything changes. If the service refuses a step for
    another reason, earlier steps stay taken.
  - Inferred, not documented - on today's API, that a transition is sent as its id or, if that is refused, its name.
  - Inferred on v1 - that reports can be filtered by delegate. Where they cannot, O(delegated_to) fails before any
    write.
"""

EXAMPLES = r"""
- name: Accept a report and hand it to a team
  driftless.saas.keyclic_report:
    reference: R-1
    status: Accepted
    delegated_to: [Night shift]
"""

RETURN = r"""
report:
  description: The report as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    reference: {description: "Its reference, or its id if it has none.", type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    status: {description: Its workflow state., type: str}
    delegated_to: {description: Its teams and partners. Only if that option is given., type: list}
    created_at: {description: "When it was made, in UTC.", type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.report import Report

MODULE = state_module(Report)

if __name__ == "__main__":
    MODULE.main()
