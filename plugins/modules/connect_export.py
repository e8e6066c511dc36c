#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_export
short_description: Write an Adobe Connect account to a configuration file
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Writes the file that M(driftless.saas.connect_config) reads.
  - It covers users, custom groups and the three shared libraries. Personal folders and templates are left out.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description: Only these kinds.
    type: list
    elements: str
    choices: [users, groups, folders, meetings, permissions]
"""

EXAMPLES = r"""
- name: Put the account into a file
  driftless.saas.connect_export:
    dest: connect-export.yml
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
"""

from ..module_utils.connect.kinds import KINDS
from ..module_utils.export import export_module

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
