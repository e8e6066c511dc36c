#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_workflow_info
short_description: List the workflow of a Unica Collaborate project, and read a run
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the rows of a project's workflow, and the result of an earlier run. It starts nothing, and does not wait.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.collaborate.project
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  flowchart:
    description: Only the row whose flowchart's tab has this name.
    type: str
  run_id:
    description:
      - The id of a run to read, as M(driftless.saas.collaborate_workflow_run) returns it. No call lists runs.
      - Without O(flowchart), each flowchart is asked for it in turn.
    type: str
notes:
  - Outputs can lag behind a run's final status. Read it again before you rely on a run that has only just ended.
  - Seen in another client, for campaigns. Inferred - the same for both kinds of list.
seealso:
  - module: driftless.saas.collaborate_workflow_run
"""

EXAMPLES = r"""
- name: List the campaign's workflow
  driftless.saas.collaborate_workflow_info:
    kind: campaign
    project: Autumn mailing
  register: workflow

- name: See how last night's selection ended
  driftless.saas.collaborate_workflow_info:
    kind: campaign
    project: Autumn mailing
    run_id: "{{ last_run_id }}"
  register: selection
"""

RETURN = r"""
rows:
  description: The workflow's rows, in Collaborate's order. A simple list may have none.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Collaborate's id., type: str}
    flowchart: {description: The name of its flowchart's tab. Null for a task that is no flowchart., type: str}
    details: {description: "The whole row, with Collaborate's own keys.", type: dict}
run:
  description: The run as it is at present.
  returned: if O(run_id) is given
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    status: {description: "Its status, in the server's own word. V(QUEUED) and V(RUNNING) are not final.", type: str}
    count: {description: The count that the flowchart reports., type: raw}
    outputs: {description: "For each output variable's label, its list of values.", type: dict}
"""

from ..module_utils.collaborate.workflow_info import WORKFLOW_INFO

MODULE = WORKFLOW_INFO

if __name__ == "__main__":
    MODULE.main()
