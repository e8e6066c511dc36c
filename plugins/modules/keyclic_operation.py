#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_operation
short_description: Manage an intervention on a Keyclic report
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, assigns, moves along or deletes an operation.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  report:
    description: The reference of its report.
    type: str
    required: true
  name:
    description: The operation's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  description:
    description: Its description.
    type: str
  identification_number:
    description: Your own number for it. It cannot be cleared.
    type: str
  start:
    description: When it is scheduled. It cannot be cleared. Not on v1.
    type: raw
  timezone:
    description: The IANA time zone, such as V(Europe/Paris), of times that have no offset.
    type: str
  assignee:
    description: The e-mail address of the member who does it, who must have an account. It cannot be cleared.
    type: str
  status:
    description:
      - The workflow state to bring it to, by name or reference, such as V(In progress). It takes the fewest steps that
        lead there.
    type: str
  state:
    description: Whether the operation should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - on today's API, that a transition is sent as its id or, if that is refused, its name.
  - Inferred on v1 - deletion.
"""

EXAMPLES = r"""
- name: Have the repair under way
  driftless.saas.keyclic_operation:
    report: R-1
    name: Fill the pothole
    assignee: ada@example.org
    start: "2027-03-01T08:00:00+01:00"
    status: In progress
"""

RETURN = r"""
operation:
  description: The operation as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    report: {description: The reference of its report., type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    identification_number: {description: Your own number for it., type: str}
    start: {description: "When it is scheduled, in UTC. Not on v1.", type: str}
    assignee: {description: The assignee's e-mail address., type: str}
    status: {description: Its workflow state., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.operation import Operation

MODULE = state_module(Operation)

if __name__ == "__main__":
    MODULE.main()
