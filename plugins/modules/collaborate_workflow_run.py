#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_workflow_run
short_description: Run a flowchart of a Unica Collaborate project
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Starts a flowchart, waits for it to end, and returns its outputs. The project should be in progress.
  - This is an action and not idempotent. Each task starts another run, and an unclear reply is never sent again.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.collaborate.project
  - driftless.saas.connection
  - driftless.saas.attributes.action
options:
  flowchart:
    description: The name of the flowchart's tab. Needed only where the workflow has several.
    type: str
  expected_status:
    description:
      - The final status that means success on your server. Any other then fails the task.
      - Final statuses are not documented. Without this option, the task passes whichever it gets, even a failed run's.
    type: str
  wait:
    description: Whether to wait for the run to end.
    type: bool
    default: true
  wait_timeout:
    description: How many seconds to wait. After them the task fails, and the run goes on.
    type: int
    default: 600
  poll_interval:
    description: How many seconds to leave between two looks at the run.
    type: int
    default: 5
notes:
  - Seen in another client, for campaigns. Inferred - the same for both kinds of list.
seealso:
  - module: driftless.saas.collaborate_project
  - module: driftless.saas.collaborate_workflow_info
"""

EXAMPLES = r"""
- name: Select the contacts
  driftless.saas.collaborate_workflow_run:
    kind: campaign
    project: Autumn mailing
    flowchart: Selection
    wait_timeout: 900
    poll_interval: 1
  register: selection

- name: Show how it ended
  ansible.builtin.debug:
    msg: "{{ selection.run.status }}, with {{ selection.run.count }} contacts"
"""

RETURN = r"""
run:
  description: The run as it was last seen. Only its id without O(wait), and null in check mode.
  returned: once the run has started
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    status: {description: "Its status, in the server's own word.", type: str}
    count: {description: The count that the flowchart reports., type: raw}
    outputs: {description: "For each output variable's label, its list of values.", type: dict}
"""

from ..module_utils.collaborate.workflow import WORKFLOW_RUN

MODULE = WORKFLOW_RUN

if __name__ == "__main__":
    MODULE.main()
