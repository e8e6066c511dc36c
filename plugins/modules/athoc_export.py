#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_export
short_description: Write a BlackBerry AtHoc organization to a configuration file
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Writes the file that M(driftless.saas.athoc_config) reads.
  - It covers attributes with their values, users with their attributes and devices, lists, and operators' roles. The
    file therefore holds personal data.
  - It leaves out the values of Status attributes, which are answers to alerts, and those that the system writes.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description: Only these kinds. By default all but V(attribute_values), which are inside their attributes.
    type: list
    elements: str
    choices: [operators, dynamic_lists, attributes, attribute_values, users, static_lists]
notes:
  - Each kind's own module says which of its reads are inferred.
"""

EXAMPLES = r"""
- name: Put all but the users into a file
  driftless.saas.athoc_export:
    dest: athoc-export.yml
    kinds: [attributes, static_lists]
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

from ..module_utils.athoc.kinds import KINDS
from ..module_utils.core.tasks.export import export_module

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
