#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_policy
short_description: Manage a BlackBerry Workspaces policy
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Changes settings in one of the organization's three policies, and leaves the others as they are.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: Which policy. V(room) is for files in rooms, and V(send) for sent files.
    type: str
    choices: [general, room, send]
    required: true
  settings:
    description:
      - Values by the API's own names, such as C(allowDownloadOriginal). A name that the server does not hold is
        refused.
      - Leave it out to see them all in RV(policy).
    type: dict
  state:
    description: A policy always exists.
    type: str
    choices: [present]
    default: present
notes:
  - Inferred, not documented - that the general policy takes just the changed settings, while the other two must be
    sent whole.
"""

EXAMPLES = r"""
- name: Keep out people who have no account
  driftless.saas.workspaces_policy:
    name: general
    settings:
      blockNonProvisionedUsers: true
      licenseHoursValid: 24

- name: Log every access to a file in a room
  driftless.saas.workspaces_policy:
    name: room
    settings:
      logAccessActionsToFiles: true
"""

RETURN = r"""
policy:
  description: The policy as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: "Its name, as policies have no id.", type: str}
    name: {description: Its name., type: str}
    settings: {description: All its settings., type: dict}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.policy import Policy

MODULE = state_module(Policy)

if __name__ == "__main__":
    MODULE.main()
