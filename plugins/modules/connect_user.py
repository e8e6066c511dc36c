#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_user
short_description: Manage an Adobe Connect user
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a user. The API account itself cannot be deleted.
  - A plain deletion keeps personal data. The name, login and e-mail address stay in Connect's database and reports,
    unless O(obfuscate) is given.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  login:
    description: The user's login. Case makes no difference.
    type: str
    required: true
  previous_name:
    description: The login as it was, to change it.
    type: str
  account_type:
    description:
      - What the account must be. Only a V(user) can be created.
      - V(user) turns a guest into a user, for good. No other change of type is possible.
      - A task that finds a guest under O(login) fails unless this is given.
    type: str
    choices: [user, guest, external-user]
    version_added: 1.1.0
  first_name:
    description: The first name. Needed to create the user.
    type: str
  last_name:
    description: The last name. Needed to create the user.
    type: str
  email:
    description: The e-mail address.
    type: str
  password:
    description: The password. It cannot be read back, so O(update_password) says when it is sent.
    type: str
  update_password:
    description: When to send O(password). With V(always), every run reports a change.
    type: str
    choices: [on_create, always]
    default: on_create
  language:
    description: A language code, such as V(en) or V(fr).
    type: str
  timezone:
    description:
      - An IANA zone, such as V(Europe/Paris), or Connect's number for one.
      - Connect offers a fixed list, in which places share a number. V(Europe/Brussels) therefore reads back as
        V(Europe/Paris), and V(UTC) as V(Europe/London). For an unknown zone, the error names those with the same time.
    type: str
  manager:
    description: The login of the user's manager. An empty value clears it.
    type: str
    version_added: 1.1.0
  custom_fields:
    description:
      - Values by the names of the users' custom fields. Those left out are kept, and an empty value clears one.
      - Fields of the type C(password) are neither set nor returned.
    type: dict
  send_email:
    description: Whether a new user gets Connect's welcome message.
    type: bool
    default: false
  obfuscate:
    description:
      - With O(state=absent), erases the name, login and e-mail address for good. It needs Connect 9.8 or later.
      - No read can confirm the erasure, and it does nothing for a user who was deleted earlier.
    type: bool
    default: false
    version_added: 1.1.0
  state:
    description: Whether the user should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - that an empty value clears an e-mail address or a custom field.
"""

EXAMPLES = r"""
- name: Keep a user
  driftless.saas.connect_user:
    login: grace@example.org
    first_name: Grace
    last_name: Okafor
    email: grace@example.org
    password: "{{ first_password }}"
    timezone: Europe/Paris
    manager: ada@example.org

- name: Delete a user, and erase their personal details
  driftless.saas.connect_user:
    login: grace@example.org
    state: absent
    obfuscate: true
"""

RETURN = r"""
user:
  description: The user as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    login: {description: The login., type: str}
    account_type: {description: "V(user), V(guest) or V(external-user).", type: str, version_added: 1.1.0}
    first_name: {description: The first name., type: str}
    last_name: {description: The last name., type: str}
    email: {description: The e-mail address., type: str}
    language: {description: The language., type: str}
    timezone: {description: The time zone., type: str}
    manager: {description: The manager's login., type: str, version_added: 1.1.0}
    custom_fields: {description: The values of the custom fields., type: dict}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.user import User
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(User)

if __name__ == "__main__":
    MODULE.main()
