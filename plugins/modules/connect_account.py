#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_account
short_description: Manage the compliance settings of an Adobe Connect account
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Turns the account's features on and off, and sets the disclaimer that people accept to enter a room.
  - An export holds both, so an audit notices a change. New meetings follow within about ten minutes.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  features:
    description:
      - Whether each feature is enabled, by its id. Those left out stay as they are. Any C(fid-) id is taken.
      - C(fid-archive) lets hosts control recording. C(fid-archive-force) records everything, and goes with
        C(fid-archive) disabled. C(fid-archive-publish-link) links forced recordings in the meeting.
      - C(fid-meeting-disclaimer) shows O(disclaimer). Disabling C(fid-meeting-passcode-notallowed) allows passcodes.
      - The other known ids are C(fid-chat-transcripts), C(fid-meeting-app-sharing), C(fid-meeting-auto-promote), and
        those of pods, which are C(fid-meeting-chat), C(fid-meeting-chat-presenter), C(fid-meeting-im) and
        C(fid-meeting-questions).
    type: dict
  disclaimer:
    description: Up to 1,500 characters of text or well-formed HTML.
    type: str
  force:
    description:
      - Lets a pod be turned off, which erases its contents in every room.
      - An id that is not known needs it too, since that may be a pod's.
    type: bool
    default: false
  state:
    description: The settings always exist.
    type: str
    choices: [present]
    default: present
notes:
  - Connect lists only the features that are disabled, so any other counts as enabled. That is confirmed only for
    passcodes. Check once in the console that forced recording and the disclaimer are as this module reports them.
  - Inferred, not documented - that an empty value clears the disclaimer.
"""

EXAMPLES = r"""
- name: Record every meeting, and say so at the door
  driftless.saas.connect_account:
    features:
      fid-archive-force: true
      fid-archive: false
      fid-meeting-disclaimer: true
    disclaimer: This meeting is recorded.
"""

RETURN = r"""
account:
  description: The settings as the service now holds them, or as predicted in check mode.
  returned: success
  type: dict
  contains:
    id: {description: Connect's id of the account., type: str}
    features: {description: "The known features, and all that are disabled. Only with O(features).", type: dict}
    disclaimer: {description: The disclaimer. Only with O(disclaimer)., type: str}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.connect.account import Account
from ..module_utils.core.tasks.state import state_module

MODULE = state_module(Account)

if __name__ == "__main__":
    MODULE.main()
