#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_config
short_description: Bring a Keyclic organization to a declared state
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Plans and applies a whole configuration in one task. In check mode it is an audit.
  - All but C(organizations) belongs to O(organization), which on v1 the same configuration may create.
  - Another organization is changed only if C(organizations) lists O(organization) too.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.config
options:
  prune:
    description:
      - The kinds whose undeclared objects are deleted. The API account, and members with no e-mail address, are spared.
      - Each must be in the configuration, if only as an empty list.
    type: list
    elements: str
    choices: [organizations, places, categories, members, teams, partners, dispatch_rules, equipment, contracts,
      occupants, operations, reports]
  include_contacts:
    description:
      - Treats contacts, who are residents, like other members. O(prune) then deletes those that are not declared.
      - By default an undeclared contact is left alone, and only loses any roles to O(prune).
    type: bool
    version_added: 1.1.0
  only:
    description: Only these kinds are compared and written. The others are never pruned, and their entries are not lost.
    type: list
    elements: str
    choices: [organizations, places, categories, members, teams, partners, dispatch_rules, equipment, contracts,
      occupants, operations, reports]
    version_added: 1.1.0
notes:
  - Each kind's own module says which of its operations are inferred.
seealso:
  - module: driftless.saas.keyclic_export
"""

EXAMPLES = r"""
- name: Keep a category, a team and the rule between them
  driftless.saas.keyclic_config:
    config:
      categories:
        - name: Graffiti
      teams:
        - {name: Cleaning, members: [ada@example.org]}
      dispatch_rules:
        - {category: Graffiti, team: Cleaning}

- name: See what a file would change, undeclared members included
  driftless.saas.keyclic_config:
    src: keyclic.yml
    prune: [members]
  check_mode: true
  diff: true
"""

RETURN = r"""
changes:
  description:
    - Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
    - Where it has any, also the C(contents) that go with it, its C(effects) on access, and its C(problem).
  returned: once a plan is made
  type: list
  elements: dict
counts:
  description:
    - How many objects the plan would C(create), C(update), C(delete) and leave C(unchanged).
    - The first three are also C(to_create), C(to_update) and C(to_delete), which a template can read with a dot.
  returned: once a plan is made
  type: dict
refusals:
  description: Why the plan cannot be applied. Empty if it can.
  returned: once a plan is made
  type: list
  elements: str
  version_added: 1.1.0
tenant:
  description: The C(url) and the C(organization) that were compared.
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
coverage:
  description: The kinds that were C(compared), those C(not_compared), and those whose listing was C(not_covered).
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
unmanaged:
  description: The objects that no entry mentions, each with the C(fields) that decide access.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
unmanaged_is_drift:
  description: Whether RV(unmanaged) counts as drift.
  returned: once a plan is made
  type: bool
  version_added: 1.1.0
left_out:
  description: Objects that are ambiguous, malformed or of an unknown type, each with the C(reason). They are spared.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
uncompared:
  description: Entries that could not be compared, each with the C(reason). They fail the task, after the rest.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
"""

from ..module_utils.core.tasks.config import config_module
from ..module_utils.keyclic.kinds import KINDS

MODULE = config_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
