#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_export
short_description: Write a Keyclic organization to a configuration file
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Writes the file that M(driftless.saas.keyclic_config) reads, with only what the API's generation has.
  - Reports and operations are daily work rather than configuration, and are written only if O(kinds) names them.
  - So are equipment, which is numerous, and occupants, who are personal data.
  - Contracts are left out if the organization has them turned off, or the account may not read them.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description: Only these kinds.
    type: list
    elements: str
    choices: [organizations, places, categories, members, teams, partners, dispatch_rules, equipment, contracts,
      occupants, operations, reports]
  include_contacts:
    description:
      - Also writes contacts, who are residents, with their names and telephone numbers.
      - By default only the address and the roles of a contact who holds a role are written.
    type: bool
    version_added: 1.1.0
"""

EXAMPLES = r"""
- name: Put the organization into a file
  driftless.saas.keyclic_export:
    dest: keyclic-export.yml
"""

RETURN = r"""
dest:
  description: The file.
  returned: success
  type: str
counts:
  description: How many entries of each kind it holds.
  returned: success
  type: dict
left_out:
  description: Objects that no entry could name, each with its C(kind), C(name) and C(reason).
  returned: success
  type: list
  elements: dict
  version_added: 1.1.0
"""

from ..module_utils.core.tasks.export import export_module
from ..module_utils.keyclic.kinds import KINDS

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
