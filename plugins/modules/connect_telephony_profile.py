#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_telephony_profile
short_description: Manage an Adobe Connect telephony profile
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Creates, changes, renames or deletes a user's profile with an audio conference provider.
  - M(driftless.saas.connect_meeting) attaches one to a meeting.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  owner:
    description: The login of the user whose profile it is.
    type: str
    required: true
  name:
    description: The profile's name.
    type: str
    required: true
  previous_name:
    description: Its name as it was, to rename it.
    type: str
  provider:
    description: The name of one of the account's providers, or of the owner's. Needed at creation, and fixed then.
    type: str
  enabled:
    description: Whether meetings can use it. Disabling it detaches it from all of them.
    type: bool
  codes:
    description:
      - Conference codes and other values, by the ids of the provider's fields. Those left out are kept.
      - They are compared, and never returned or exported. Quote each, so that a leading zero stays.
      - In a file, each can be read from an environment variable, as a password can.
      - For an id that the provider lacks, the error lists those that it has.
    type: dict
  force:
    description: Lets a profile that meetings use be disabled or deleted.
    type: bool
    default: false
  state:
    description: Whether the profile should exist.
    type: str
    choices: [present, absent]
    default: present
notes:
  - If the server does not return one of O(codes), as it may not for a password, the code is written and the task
    fails, because that cannot be proven. Leave it out from then on.
  - Dial-in numbers are not managed, because the API cannot read them back.
"""

EXAMPLES = r"""
- name: Keep Ada's conference bridge
  driftless.saas.connect_telephony_profile:
    owner: ada@example.org
    name: Bridge
    provider: PGi NA
    codes:
      x-tel-premiere-conference-id: "{{ conference_code }}"

- name: Use it in a meeting
  driftless.saas.connect_meeting:
    url_path: pipeline
    telephony_profile: ada@example.org/Bridge
"""

RETURN = r"""
telephony_profile:
  description: The profile as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id., type: str}
    owner: {description: Its owner's login., type: str}
    name: {description: Its name., type: str}
    provider: {description: The name of its provider., type: str}
    enabled: {description: Whether meetings can use it., type: bool}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.telephony_profile import TelephonyProfile
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(TelephonyProfile)

if __name__ == "__main__":
    MODULE.main()
