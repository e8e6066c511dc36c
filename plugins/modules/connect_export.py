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
  - It covers the account's features and disclaimer, custom fields, users, guests, groups and the members of built-in
    groups, and the folders and meetings of the three shared libraries. Personal folders and templates are left out.
  - It holds the access of everything in the shared libraries that has some of its own or is public, recordings and
    the libraries' roots included. The setting C(other_access) says that all else inherits.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.export
options:
  kinds:
    description:
      - Only these kinds.
      - V(contents) and V(courses) are written only if they are named here. They can be
        audited, but an export holds no files to create them from.
      - So are V(recordings), and V(telephony_profiles), which come without their codes.
    type: list
    elements: str
    choices:
      [accounts, custom_fields, users, groups, telephony_profiles, folders, meetings, contents, courses, permissions,
       recordings]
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
left_out:
  description: Objects that no entry could name, each with its C(kind), C(name) and C(reason).
  returned: success
  type: list
  elements: dict
  version_added: 1.1.0
"""

from ..module_utils.connect.kinds import KINDS
from ..module_utils.core.tasks.export import export_module

MODULE = export_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
