#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_permission
short_description: Manage access to a BlackBerry Workspaces room, folder or document
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Grants, changes or revokes the access of users, groups and domains, with the same flags on all three.
  - A flag that is left out stays as it is, and is off in a new grant. A new grant has the role V(VISITORS).
  - A write to a room or a folder reaches all that inherits from it, existing documents included. The plan names them.
  - A folder or a document stops inheriting once it is written to. O(exclusive) always gives a folder its own list.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
options:
  room:
    description: The room's name.
    type: str
    required: true
  path:
    description: A folder or a document in the room. Left out, it is the room itself.
    type: raw
  type:
    description:
      - What O(path) names. Left out, a path that a folder and a document share means the folder.
      - With V(document), a missing document fails this entry alone, and the rest of a configuration goes on.
    type: str
    choices: [room, folder, document]
    version_added: 1.1.0
  grants:
    description:
      - Who has what access. Required.
      - Each has one of C(user), C(group), C(domain), C(everyone), C(directory_group), C(distribution_list) and
        C(other).
    type: list
    elements: dict
    suboptions:
      user:
        description: A user's e-mail address.
        type: str
      group:
        description: The name of one of the room's groups.
        type: str
      domain:
        description: Everybody with an address at this domain.
        type: str
      everyone:
        description: V(true) for everybody. Not on a document.
        type: bool
      directory_group:
        description: The GUID of an Active Directory group. Not on a document.
        type: str
        version_added: 1.1.0
      distribution_list:
        description: The name of a distribution list. Not on a document, and some servers take lists only in groups.
        type: str
        version_added: 1.1.0
      other:
        description:
          - A holder of a type that the vendor does not document, as C(TYPE:address). It is compared, never written.
        type: str
        version_added: 1.1.0
      role:
        description:
          - V(ADMINS), V(CONTRIBUTORS), V(VISITORS), or a role of the organization's own.
          - Not on a document.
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
        description: The IANA time zone of an O(grants[].expires) that has no offset.
        type: str
      expires_after_days:
        description: For how many days each document is open. V(0) for no limit. Not on a document.
        type: int
      is_default:
        description:
          - Whether new documents are shared with them. Only on a room, whose folders follow it.
          - New access is default access, unless it has a date in O(grants[].expires).
        type: bool
  exclusive:
    description:
      - Also revokes the access that O(grants) does not list, but for the API account and the group
        C(Administrators).
      - On a room it leaves all groups, which M(driftless.saas.workspaces_group) creates and deletes.
    type: bool
    default: false
  apply_to_existing:
    description:
      - When a room or a folder is written, also writes to what lies below it and has a list of its own.
      - A revocation then reaches every such list. A grant changes the documents that name its holder already, unless
        they lie in a folder with a list of its own. Nothing that is closed is opened.
    type: bool
    default: false
  send_email:
    description: Tells those who get new access by e-mail.
    type: bool
    default: false
  state:
    description:
      - V(absent) revokes the access of those in O(grants).
      - Access that they have through a list of its own further down stays, with a warning, unless
        O(apply_to_existing) is set.
    type: str
    choices: [present, absent]
    default: present
notes:
  - Inferred, not documented - which flags mean the same in the API's three spellings, that a room's access is that of
    its root folder, that a write ends inheritance, how far it reaches, and that a revoked entry counts as none.
"""

EXAMPLES = r"""
- name: Let a law firm into the room
  driftless.saas.workspaces_permission:
    room: Project Falcon
    grants:
      - {domain: law.example.org, role: VISITORS, watermark: true}

- name: Open a folder to one person alone
  driftless.saas.workspaces_permission:
    room: Project Falcon
    path: Legal
    grants:
      - {user: ada@example.org, role: CONTRIBUTORS, edit: true, download_original: true}
    exclusive: true

- name: Share one document until a date
  driftless.saas.workspaces_permission:
    room: Project Falcon
    path: Legal/NDA.txt
    grants:
      - {user: bo@example.org, print: true, expires: 2027-03-01T18:00:00+01:00}
"""

RETURN = r"""
permission:
  description: The access list as the service now holds it, or as predicted in check mode. Null if there is none.
  returned: success
  type: dict
  contains:
    id: {description: The target's id., type: str}
    room: {description: The room., type: str}
    path: {description: The target's path. Empty for the room., type: str}
    type: {description: "V(room), V(folder) or V(document).", type: str}
    grants: {description: "All access to it, but that of the group C(Administrators).", type: list}
    inherited: {description: Whether a folder or a document inherits. Null where the server does not say., type: bool}
changes:
  description: Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
  returned: once a plan is made
  type: list
  elements: dict
"""

from ..module_utils.core.tasks.state import state_module
from ..module_utils.workspaces.permission import Permission

MODULE = state_module(Permission)

if __name__ == "__main__":
    MODULE.main()
