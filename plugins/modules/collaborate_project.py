#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_project
short_description: Manage a list or an on-demand campaign in Unica Collaborate
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates a project from a template, fills in its forms, and brings it to a status.
  - The API cannot delete a project. End one with O(status=canceled) or O(status=finished), which are final.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  kind:
    description:
      - The kind of project.
      - V(list) - a simple list.
      - V(advanced_list) - an advanced list.
      - V(campaign) - an on-demand campaign.
    type: str
    choices: [list, advanced_list, campaign]
    required: true
  name:
    description: Its name. Case makes no difference. A project that has ended gives way to a live one of the same name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  id:
    description: Chooses between projects that have the same name.
    type: str
  template:
    description:
      - The name or the numeric id of its template. Needed to create it, and cannot be changed.
      - For a project that exists, a name that no template has only gives a warning, since templates get renamed.
    type: str
  security_policy:
    description: The name of the security policy to create it under. The API cannot read or change it afterwards.
    type: str
    default: Global
  description:
    description: Its description.
    type: str
  status:
    description:
      - One of V(not_started), V(in_progress), V(paused), V(canceled) and V(finished). Spellings such as
        V(In Progress) and V(cancelled) work too.
      - It is set after the other changes. A simple list is V(in_progress) from its creation.
      - Where no action leads straight there, as from V(not_started) to V(paused) or from V(paused) to V(canceled),
        it passes through V(in_progress).
      - Without it, a project that has ended gives a warning.
      - A project that does not exist is never created as V(canceled) or V(finished).
    type: str
  forms:
    description:
      - For each form's name, a value or a list of values for each attribute's internal name.
      - The name of the form's tab works too, once any project has been made from the template.
      - Attributes that are left out, and the form's offers, stay as they are. The order of values makes no difference.
      - M(driftless.saas.collaborate_form_info) lists the attributes and their choices.
    type: dict
  recurrence:
    description:
      - Keys to set in its recurrence. Those that are left out stay as they are.
      - No key is documented. Set a recurrence in the console, and copy what
        M(driftless.saas.collaborate_project_info) returns.
      - Text that spells a number, V(true) or V(false) is sent and compared as one.
    type: dict
  members:
    description:
      - All the members of a simple list or a campaign, as M(driftless.saas.collaborate_project_info) returns them.
      - They can only be read. A difference is drift, and fails a real run before its first write.
    type: list
    elements: str
    version_added: 1.1.0
  state:
    description: With V(absent), the task is C(ok) if the project is missing or has ended, and fails on a live one.
    type: str
    choices: [present, absent]
    default: present
notes:
  - The API does not say which forms a template has, so a new project's are checked against the newest project from
    that template. Where there is none, a form of another template is noticed only after the project is created.
  - Creating, starting and form values are seen in another client, for campaigns. Inferred - the same for both kinds of
    list, the body of an update, every other change of status, how a status and a template read back, the keys of a
    template or a member, and the body of a recurrence. O(overrides) can replace the inferred names.
seealso:
  - module: driftless.saas.collaborate_workflow_run
"""

EXAMPLES = r"""
- name: Prepare the spring mailing and start it
  driftless.saas.collaborate_project:
    kind: campaign
    name: Spring mailing
    template: On-demand Campaign
    description: Loyal customers in the north
    forms:
      Audience:
        region: North
        segments: [Loyal, New]
      Message:
        subject: Spring is here
    status: in_progress

- name: Cancel it for good
  driftless.saas.collaborate_project:
    kind: campaign
    name: Spring mailing
    status: canceled
"""

RETURN = r"""
project:
  description: The project as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Collaborate's id., type: str}
    kind: {description: Its kind., type: str}
    name: {description: Its name., type: str}
    template: {description: "Its template's name, or else that template's id.", type: str}
    description: {description: Its description., type: str}
    status: {description: Its status., type: str}
    forms: {description: "For each form, each attribute's list of values.", type: dict}
    recurrence: {description: Its recurrence., type: dict}
    members:
      description: Its members. Null for an advanced list, or if they cannot be read.
      type: list
      elements: str
      version_added: 1.1.0
    start_date: {description: "Its start, as the server writes it.", type: raw}
    end_date: {description: "Its end, as the server writes it.", type: raw}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.collaborate.project import Project
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Project)

if __name__ == "__main__":
    MODULE.main()
