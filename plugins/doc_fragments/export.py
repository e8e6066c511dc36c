# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  dest:
    description:
      - The file to write. It is replaced only if it would differ, and never if its C(tenant) is another.
      - Its C(settings) and its line for an editor's schema are kept. A warning names what is lost, such as comments,
        which the playbook C(driftless.saas.accept) would keep.
    type: path
    required: true
  init:
    description:
      - Write a first file, and fail if O(dest) exists.
      - It gets the settings C(tenant), C(limits) and C(unmanaged), and a line that leads editors to its schema in
        C(.schemas/).
    type: bool
    default: false
    version_added: 1.1.0
requirements:
  - PyYAML
attributes:
  check_mode:
    description: Says whether the file would change, and leaves it alone.
    support: full
  diff_mode:
    description: Shows the file before and after, with secrets hidden.
    support: full
  idempotent:
    description: The same tenant gives the same file.
    support: full
notes:
  - It only reads the service. The file is sorted, and holds no ids, secrets or built-in objects.
"""
