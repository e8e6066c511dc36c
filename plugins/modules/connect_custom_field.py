#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_custom_field
short_description: Manage a custom field in Adobe Connect
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes the definition of a custom field. Built-in fields cannot be changed.
  - Set its values with C(custom_fields) in M(driftless.saas.connect_user) and M(driftless.saas.connect_meeting).
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: The field's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it and keep its values.
    type: str
  object_type:
    description: What has the field. With O(name), it tells which field is meant. Left out, it is V(user).
    type: str
    choices: [user, meeting, content, event, read_only]
  type:
    description: How it is shown in forms. A new field is V(text) unless this says otherwise.
    type: str
    choices: [text, textarea, password]
  description:
    description: A comment of at most 60 characters.
    type: str
  required:
    description: Whether Connect's forms demand a value.
    type: bool
  force:
    description: Lets O(state=absent) delete a field with its values.
    type: bool
    default: false
  state:
    description: Whether the field should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that an empty value clears a description, and that names ignore case.
"""

EXAMPLES = r"""
- name: Keep a field for each user's site
  driftless.saas.connect_custom_field:
    name: Site
    description: Where they usually work

- name: Give it a value
  driftless.saas.connect_user:
    login: ada@example.org
    custom_fields:
      Site: Lyon

- name: Delete it with its values
  driftless.saas.connect_custom_field:
    name: Site
    state: absent
    force: true
"""

RETURN = r"""
custom_field:
  description: The field as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    object_type: {description: What has the field., type: str}
    name: {description: Its name., type: str}
    type: {description: How it is shown., type: str}
    description: {description: Its comment., type: str}
    required: {description: Whether forms demand a value., type: bool}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.custom_field import CustomField
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(CustomField)

if __name__ == "__main__":
    MODULE.main()
