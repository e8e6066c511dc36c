#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_project_info
short_description: List Unica Collaborate projects
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the projects that match every option given, with their forms' values. Those that have ended are included.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  kind:
    description:
      - Only projects of this kind.
      - V(list) - a simple list.
      - V(advanced_list) - an advanced list.
      - V(campaign) - an on-demand campaign.
    type: str
    choices: [list, advanced_list, campaign]
  name:
    description: Only projects with this name.
    type: str
  status:
    description: Only projects that are V(not_started), V(in_progress), V(paused), V(canceled) or V(finished).
    type: str
  template:
    description: Only projects made from the template with this name.
    type: str
notes:
  - Inferred - how a status and a template read back, and that lists read like campaigns.
"""

EXAMPLES = r"""
- name: List the campaigns that are under way
  driftless.saas.collaborate_project_info:
    kind: campaign
    status: in_progress
  register: campaigns
"""

RETURN = r"""
projects:
  description: The projects, by kind and name.
  returned: success
  type: list
  elements: dict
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
"""

from ..module_utils.collaborate.project import AnyProject
from ..module_utils.core.tasks.info import info_module

MODULE = info_module(AnyProject, "kind", "name", "status", "template")

if __name__ == "__main__":
    MODULE.main()
