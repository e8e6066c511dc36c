#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_sent_file
short_description: Manage who has a file that was sent with BlackBerry Workspaces
version_added: 1.1.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Adds, changes or revokes the recipients of a file that the API account has sent, or deletes the file.
  - It never sends a file, and never touches one that the account has received.
  - A flag that is left out stays as it is, and is off for a new recipient.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  name:
    description: Its file name. Each send makes another file, so a name that was sent twice needs O(id).
    type: str
  id:
    description: Its id, as M(driftless.saas.workspaces_send) returns it. This or O(name) is required.
    type: str
  recipients:
    description:
      - Who has what access.
      - Each has one of C(user), C(domain), C(distribution_list), C(directory_group) and C(other).
    type: list
    elements: dict
    suboptions:
      user:
        description: A user's e-mail address.
        type: str
      domain:
        description: Everybody with an address at this domain.
        type: str
      distribution_list:
        description: The name of a distribution list. The server may refuse to change its access after the send.
        type: str
      directory_group:
        description: The GUID of an Active Directory group. The server may refuse to change its access likewise.
        type: str
      other:
        description: A recipient of any other type, as C(TYPE:address). It is compared, never written.
        type: str
      download_original:
        description: May download the original file.
        type: bool
      download_protected:
        description: May download a protected copy.
        type: bool
      copy_paste:
        description: May copy text.
        type: bool
      print:
        description: May print.
        type: bool
      edit:
        description: May edit.
        type: bool
      spotlight:
        description: Sees only the part of a page under the pointer.
        type: bool
      watermark:
        description: Sees the organization's watermarks.
        type: bool
      programmatic_access:
        description: May reach the content from macros and other programs.
        type: bool
      comment:
        description: May comment.
        type: bool
      expires:
        description: When the access ends, such as V(2027-03-01T18:00:00+01:00). Empty for never.
        type: raw
      timezone:
        description: The IANA time zone of an O(recipients[].expires) that has no offset.
        type: str
      revoked:
        description: V(true) takes their access away. Give no rights beside it.
        type: bool
  exclusive:
    description: Also revokes those whom O(recipients) does not list, but for the API account.
    type: bool
    default: false
  send_email:
    description: Tells new recipients by e-mail.
    type: bool
    default: false
  permanent:
    description: Deletes for good, not to the recycle bin.
    type: bool
    default: false
  state:
    description: V(absent) revokes the recipients and deletes the file. That needs O(api_username).
    type: str
    choices: [present, absent]
    default: present
notes:
  - The API neither shows nor changes the audience of a send. If that was wider than the recipients, revoking them may
    not shut everybody out.
  - Inferred, not documented - that the file's permissions name each recipient, and that the calls which change them
    take the same keys as those for a room's document.
seealso:
  - module: driftless.saas.workspaces_send
  - module: driftless.saas.workspaces_sent_file_info
"""

EXAMPLES = r"""
- name: Let one recipient print until March, and revoke another
  driftless.saas.workspaces_sent_file:
    name: Offer.pdf
    recipients:
      - {user: ada@example.org, print: true, expires: "2027-03-01T18:00:00+01:00"}
      - {user: bo@example.org, revoked: true}

- name: Revoke everybody
  driftless.saas.workspaces_sent_file:
    name: Offer.pdf
    recipients: []
    exclusive: true

- name: Delete it
  driftless.saas.workspaces_sent_file:
    name: Offer.pdf
    state: absent
"""

RETURN = r"""
sent_file:
  description: The file as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: Workspaces' id., type: str}
    name: {description: Its file name., type: str}
    size: {description: Its size in bytes., type: int}
    sent: {description: "When it was uploaded, in UTC.", type: str}
    content_type: {description: Its media type., type: str}
    sender: {description: Who sent it., type: str}
    recipients:
      description: Who has it, with their rights. Those who were revoked are left out.
      type: list
      elements: dict
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.sent_file import SentFile

MODULE = state_module(SentFile)

if __name__ == "__main__":
    MODULE.main()
