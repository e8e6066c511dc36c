#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: collaborate_export
short_description: Write Unica Collaborate's folders and projects to a configuration file
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Writes the file that M(driftless.saas.collaborate_config) reads.
  - It covers folders and live projects. Projects that have ended, templates, forms and security policies are left out.
extends_documentation_fragment:
  - driftless.saas.collaborate
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description: Only these kinds. Attachments are written only if asked for, and then by name, without their content.
    type: list
    elements: str
    choices: [folders, projects, attachments]
notes:
  - The module of each kind says which of its operations are inferred.
"""

EXAMPLES = r"""
- name: Put the folders and projects into a file
  driftless.saas.collaborate_export:
    dest: collaborate-export.yml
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

from ..module_utils.collaborate.kinds import KINDS
from ..module_utils.core.tasks.export import export_module

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
