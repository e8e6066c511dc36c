# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    # For a module that brings something to a declared state.
    DOCUMENTATION = r"""
options: {}
attributes:
  check_mode:
    description: Predicts the change from reads alone.
    support: full
  diff_mode:
    description: Shows each field that differs, before and after.
    support: full
  idempotent:
    description: A second run with the same options changes nothing.
    support: full
notes:
  - An option that is left out, or null, leaves its field alone. An empty value clears it.
  - Every write is read back, and a difference fails the task.
"""

    INFO = r"""
options: {}
attributes:
  check_mode:
    description: Only reads, so it runs the same in check mode.
    support: full
  diff_mode:
    description: Changes nothing, so it has no diff.
    support: N/A
    details: It only reads.
  idempotent:
    description: Changes nothing.
    support: full
"""

    ACTION = r"""
options: {}
attributes:
  check_mode:
    description: Checks the options, and sends no write.
    support: full
  diff_mode:
    description: Returns no diff.
    support: none
  idempotent:
    description: Not idempotent. Every run acts again.
    support: none
"""
