#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_export
short_description: Write a BlackBerry Workspaces organization to a configuration file
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Writes the file that M(driftless.saas.workspaces_config) reads.
  - Folders and documents that inherit their access have no entry in C(permissions). Personal rooms are left out.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description: Only these kinds. V(documents) and V(sent_files) are written only when named here, without content.
    type: list
    elements: str
    choices:
      [policies, watermarks, tags, distribution_lists, rooms, groups, folders, documents, permissions, sent_files]
notes:
  - Each kind's own module says which of its reads rest on inferred facts.
"""

EXAMPLES = r"""
- name: Put the organization into a file
  driftless.saas.workspaces_export:
    dest: workspaces-export.yml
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
from ..module_utils.workspaces.kinds import KINDS

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
