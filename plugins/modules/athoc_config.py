#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_config
short_description: Bring a BlackBerry AtHoc organization to a declared state
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Plans and applies a whole configuration in one task. In check mode it is an audit.
  - Users are read in pages of 1,000. Only the rows and fields that differ are sent, 1,000 a call, and each row that
    AtHoc refuses is reported by its login.
  - A roster's headers are the options of M(driftless.saas.athoc_user), as in C(login), C(attributes.Work-Site) and
    C(devices.sms).
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.config
options:
  prune:
    description:
      - The kinds whose undeclared objects are deleted. Built-in objects and the API account are spared.
      - Each must be in the configuration, if only as an empty list.
    type: list
    elements: str
    choices: [operators, dynamic_lists, attributes, attribute_values, users, static_lists]
  only:
    description: Only these kinds are compared and written. The others are never pruned, and their entries are not lost.
    type: list
    elements: str
    choices: [operators, dynamic_lists, attributes, attribute_values, users, static_lists]
    version_added: 1.1.0
  leavers:
    description:
      - What pruning does to an undeclared user. The default is V(delete).
      - A disabled user counts towards C(limits.removals) and not as a deletion, and stays disabled until an entry
        gives a C(status).
    type: str
    choices: [delete, disable]
    version_added: 1.1.0
notes:
  - Purged picklist values count towards O(max_deletions). Members who leave a list do not.
  - Each kind's own module says which of its operations are inferred.
  - Pruning users spares operators. Dependents and the users of sub-organizations cannot be told from others.
  - The kinds C(operators) and C(dynamic_lists) can only be read. Their drift fails a real run, after the rest is done.
seealso:
  - module: driftless.saas.athoc_export
"""

EXAMPLES = r"""
- name: Keep a work site, a user who works there, and her list
  driftless.saas.athoc_config:
    config:
      attribute_values:
        - {attribute: Work-Site, common_name: DEPOT, name: River depot}
      users:
        - login: cleo@example.org
          first_name: Cleo
          attributes: {Work-Site: DEPOT}
      static_lists:
        - {common_name: DEPOT-CREW, members: [cleo@example.org]}

- name: See what the roster would change, leavers included
  driftless.saas.athoc_config:
    config:
      users: {file: staff.csv}
    prune: [users]
    ignore: [kiosk.*]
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

from ..module_utils.athoc.kinds import KINDS
from ..module_utils.core.tasks.config import config_module

MODULE = config_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
