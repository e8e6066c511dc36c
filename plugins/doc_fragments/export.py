# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  dest:
    description: The file to write. It is replaced whole, and only if it would differ.
    type: path
    required: true
requirements:
  - PyYAML
attributes:
  check_mode:
    description: Says whether the file would change, and leaves it alone.
    support: full
  diff_mode:
    description: Returns no diff. Keep the file in version control to see what changed.
    support: none
  idempotent:
    description: The same tenant gives the same file.
    support: full
notes:
  - It only reads the service. The file is sorted, and holds no ids, secrets or built-in objects.
"""
