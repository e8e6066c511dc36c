#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_dispatch_rule
short_description: Manage a Keyclic dispatch rule
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, hands over or deletes a rule that sends reports to a team or a partner. v1 has none.
  - A rule is named by its category, place and service, so another team means another rule. Adding one warns of any
    undeclared rule for the same category and place. To edit that instead, give O(previous_team) or O(previous_partner).
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.keyclic.namesakes
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  category:
    description: The path of the category. Left out, the rule has none.
    type: raw
  place:
    description: The path of the place. Left out, the rule has none.
    type: raw
  team:
    description: The team that gets the reports. Give this or O(partner).
    type: str
  partner:
    description: The partner that gets the reports. Give this or O(team).
    type: str
  previous_team:
    description: The team that has the rule so far. That rule is then handed over, and no second one is added.
    type: str
    version_added: 1.1.0
  previous_partner:
    description: Likewise, the partner that has the rule so far.
    type: str
    version_added: 1.1.0
  state:
    description: Whether the rule should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Any part may be given by its id. An export does so for one that has a namesake or an odd name, is disabled, or is
    not listed by the organization. An unlisted service counts as a partner.
  - The API does not show the position of a rule, so their order is not managed.
  - Inferred, not documented - that category, place and service together identify a rule.
"""

EXAMPLES = r"""
- name: Send reports of broken lights to a team
  driftless.saas.keyclic_dispatch_rule:
    category: Street lights
    team: Night shift

- name: Keep another team
  driftless.saas.keyclic_team:
    name: Electricians

- name: Hand the rule over to it
  driftless.saas.keyclic_dispatch_rule:
    category: Street lights
    team: Electricians
    previous_team: Night shift
"""

RETURN = r"""
dispatch_rule:
  description: The dispatch rule as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Keyclic's id., type: str}
    namesake_id: {description: Its id again. Only while it has an exact namesake., type: str, version_added: 1.1.0}
    category: {description: The path of its category., type: raw}
    place: {description: The path of its place., type: raw}
    team: {description: Its team., type: str}
    partner: {description: Its partner., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.keyclic.dispatch_rule import DispatchRule

MODULE = state_module(DispatchRule)

if __name__ == "__main__":
    MODULE.main()
