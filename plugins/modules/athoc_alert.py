#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_alert
short_description: Publish a BlackBerry AtHoc alert
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Publishes an alert from a template. Whatever is left out comes from the template, the targets included.
  - It is not idempotent. Every run sends real messages to people.
  - After an unclear reply the task fails, and the alert is never sent again.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.action
options:
  template:
    description: The common name or the name of the alert template.
    type: str
    required: true
  title:
    description: The title, of at most 100 characters.
    type: str
  body:
    description: The text, of at most 4,000 characters.
    type: str
  info_link:
    description: A URL with more information.
    type: str
  severity:
    description: One of V(high), V(moderate), V(low), V(informational) and V(unknown), in any case.
    type: str
  type:
    description: An alert type, such as V(Fire).
    type: str
  users:
    description: The logins of the users to alert. Targets that come to nobody are refused.
    type: list
    elements: str
  lists:
    description: The common names of distribution lists whose enabled members to alert, nested lists included.
    type: list
    elements: str
  missing_targets:
    description:
      - What to do about one of O(users) or O(lists) that does not exist.
      - V(skip) warns, and alerts the others. Choose it for a playbook that is kept for emergencies.
    type: str
    choices: [fail, skip]
    default: fail
    version_added: 1.1.0
  duration_minutes:
    description: How long the alert stays live.
    type: int
notes:
  - Publishing is seen in other clients. Inferred - the keys for O(severity) and O(type), that targets are an array, and
    the listings of templates, types and lists.
  - The template, type, users and lists are checked first, each read being tried once, for five seconds. A check that
    cannot be made, for whatever reason, warns, and the alert is published.
  - If the members of a list cannot be read, it warns, and alerts the other targets.
seealso:
  - module: driftless.saas.athoc_alert_info
"""

EXAMPLES = r"""
- name: Call a drill for two people
  driftless.saas.athoc_alert:
    template: FIRE-DRILL
    title: Fire drill at the north gate
    body: This is a drill. Leave by the north gate.
    severity: informational
    users: [ada@example.org, bo@example.org]
    duration_minutes: 30
  register: drill
"""

RETURN = r"""
alert:
  description: The alert that was published, or in check mode would be.
  returned: success
  type: dict
  contains:
    id: {description: AtHoc's AUID. Null in check mode., type: str}
    template: {description: The common name of its template., type: str}
    users: {description: The logins that it targets. Null if the template's own were used., type: list}
"""

from ..module_utils.athoc.client import AtHoc
from ..module_utils.athoc.publishing import PUBLISH_OPTIONS, publish
from ..module_utils.core.tasks.module import Module

MODULE = Module(AtHoc, PUBLISH_OPTIONS, publish, writes=True)

if __name__ == "__main__":
    MODULE.main()
