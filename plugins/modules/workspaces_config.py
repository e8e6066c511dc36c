#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: workspaces_config
short_description: Bring a BlackBerry Workspaces organization to a declared state
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Plans and applies a whole configuration in one task. In check mode it is an audit.
extends_documentation_fragment:
  - driftless.saas.workspaces
  - driftless.saas.connection
  - driftless.saas.attributes
  - driftless.saas.config
options:
  prune:
    description:
      - The kinds whose undeclared objects are deleted, in every room that O(ignore) does not spare. They go to
        the recycle bin where there is one. Built-in objects, personal rooms and the API account are spared.
      - V(permissions) empties the lists of undeclared rooms, but for their groups. An undeclared folder or document
        loses what its parent does not allow, and gains nothing unless O(other_access=inherited).
      - V(sent_files) revokes and deletes every undeclared file that the API account has sent.
      - Each must be in the configuration, if only as an empty list.
    type: list
    elements: str
    choices:
      [policies, watermarks, tags, distribution_lists, rooms, groups, folders, documents, permissions, sent_files]
  only:
    description: Only these kinds are compared and written. The others are never pruned, and their entries are not lost.
    type: list
    elements: str
    choices:
      [policies, watermarks, tags, distribution_lists, rooms, groups, folders, documents, permissions, sent_files]
    version_added: 1.1.0
notes:
  - Each kind's own module says which of its operations rest on inferred facts.
seealso:
  - module: driftless.saas.workspaces_export
"""

EXAMPLES = r"""
- name: Keep a room, a group and a folder that only the group can open
  driftless.saas.workspaces_config:
    config:
      rooms:
        - name: Board
      groups:
        - {room: Board, name: Directors, members: [ada@example.org], print: true}
      folders:
        - {room: Board, path: Minutes}
      permissions:
        - room: Board
          path: Minutes
          grants:
            - {group: Directors, download_protected: true}
          exclusive: true

- name: See what a file would change, undeclared groups included
  driftless.saas.workspaces_config:
    src: workspaces.yml
    prune: [groups]
    ignore: [Scratch/*]
  check_mode: true
  diff: true
"""

RETURN = r"""
changes:
  description:
    - Each change, with its C(kind), C(name), C(action), C(status), and C(fields) before and after.
    - Where it has any, also the C(contents) that go with it, its C(effects) on access, and its C(problem).
  returned: once a plan is made
  type: list
  elements: dict
counts:
  description:
    - How many objects the plan would C(create), C(update), C(delete) and leave C(unchanged).
    - The first three are also C(to_create), C(to_update) and C(to_delete), which a template can read with a dot.
  returned: once a plan is made
  type: dict
refusals:
  description: Why the plan cannot be applied. Empty if it can.
  returned: once a plan is made
  type: list
  elements: str
  version_added: 1.1.0
tenant:
  description: The C(url) and the C(organization) that were compared.
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
coverage:
  description: The kinds that were C(compared), those C(not_compared), and those whose listing was C(not_covered).
  returned: once a plan is made
  type: dict
  version_added: 1.1.0
unmanaged:
  description: The objects that no entry mentions, each with the C(fields) that decide access.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
unmanaged_is_drift:
  description: Whether RV(unmanaged) counts as drift.
  returned: once a plan is made
  type: bool
  version_added: 1.1.0
left_out:
  description: Objects that are ambiguous, malformed or of an unknown type, each with the C(reason). They are spared.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
uncompared:
  description: Entries that could not be compared, each with the C(reason). They fail the task, after the rest.
  returned: once a plan is made
  type: list
  elements: dict
  version_added: 1.1.0
"""

from ..module_utils.core.tasks.config import config_module
from ..module_utils.workspaces.kinds import KINDS

MODULE = config_module(KINDS)

if __name__ == "__main__":
    MODULE.main()
