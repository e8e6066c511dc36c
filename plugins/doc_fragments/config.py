# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  config:
    description:
      - The declared state. Each key is a kind in the plural, and holds a list of entries.
      - >-
        An entry has the options of the kind's own module. In place of a list, C({file: NAME.csv}) reads a table whose
        headers are those options.
      - Give this or O(src).
    type: dict
  src:
    description:
      - A YAML or JSON file on the controller that holds what O(config) would. It is data, never a template.
      - "Write a secret in it as C({env: NAME}). Files that it names are relative to it."
      - A relative path is looked for in C(files/), beside the playbook, and in the working directory.
    type: path
  ignore:
    description:
      - Names or paths that O(prune) spares, as they are or as shell patterns such as V(test-*), in any case.
      - What lies inside a spared folder, room or other parent is spared too.
    type: list
    elements: str
    default: []
  max_deletions:
    description: A plan with more deletions fails before any write. Check mode still reports it in full.
    type: int
    default: 10
requirements:
  - PyYAML
notes:
  - All mistakes are reported at once, before the first write. The order of kinds and entries does not matter.
  - After a failure midway, RV(changes) says what was applied, and a rerun does the rest.
"""
