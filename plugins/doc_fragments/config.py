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
        headers are those options. It may be an C(.xlsx) workbook, which needs the Python library C(openpyxl).
      - Beside C(file) may stand C(sheet), C(columns), C(other_columns), C(values), C(clear), C(defaults), C(skip_rows),
        C(encoding), C(date_format) and C(decimal). The collection's C(docs/tables.md) describes them.
      - The key C(settings) may hold O(tenant), O(prune), O(ignore), O(protect), O(unmanaged), O(other_access) and
        O(limits). An option that is given wins over it.
      - The key C(include) lists files with more entries, and C(extends) names a file whose entries these override.
      - Files that it names are looked for as O(src) is.
      - Give this or O(src).
    type: dict
  src:
    description:
      - A YAML or JSON file on the controller that holds what O(config) would. It is data, never a template.
      - "Write a secret in it as C({env: NAME}). Files that it names are relative to it."
      - A relative path is looked for in C(files/), beside the playbook, and in the working directory.
    type: path
  tenant:
    description:
      - The service's address, followed by a slash and the organization where the service has them.
      - A connection to any other is refused.
    type: str
    version_added: 1.1.0
  ignore:
    description:
      - Names or paths that are neither pruned nor listed as unmanaged, as they are or as shell patterns such as
        V(test-*), in any case.
      - What lies inside an ignored folder, room or other parent is ignored too.
    type: list
    elements: str
  protect:
    description:
      - Names or paths that are never deleted, by O(prune), by an absent entry or by a parent's C(force).
      - They are written as for O(ignore).
    type: list
    elements: str
    version_added: 1.1.0
  unmanaged:
    description:
      - What to make of objects that no entry mentions, in the kinds that the configuration has.
      - V(report), the default, lists them in check mode. V(drift) also counts them as a change there. V(ignore) does
        not look for them.
    type: str
    choices: [report, drift, ignore]
    version_added: 1.1.0
  other_access:
    description:
      - What holds for the access list of a declared object, where no entry declares that list.
      - V(unmanaged), the default, leaves it alone. V(inherited) means that the object has no access of its own, so any
        is drift, and is taken away. An export sets this.
    type: str
    choices: [unmanaged, inherited]
    version_added: 1.1.0
  limits:
    description:
      - A plan past a limit fails before any write. Check mode still reports it in full.
      - Each is a number, or a share such as V(25%) of what the kind or list holds now. A share never refuses five
        changes or fewer.
      - Where one is not set, a plan past 10 deletions, 25% of removals or 50% of updates warns.
    type: dict
    version_added: 1.1.0
    suboptions:
      deletions:
        description: Objects destroyed, with all that is inside them. It replaces O(max_deletions).
        type: raw
      removals:
        description: People who lose something, as a membership, a grant, or their account, deleted or disabled.
        type: raw
      updates:
        description: Objects changed.
        type: raw
  max_deletions:
    description:
      - A plan that deletes more entries fails before any write. Check mode still reports it in full.
      - What lies inside a deleted object is not counted. O(limits.deletions) counts that too.
    type: int
    default: 10
requirements:
  - PyYAML
notes:
  - All mistakes are reported at once, before the first write. The order of kinds and entries does not matter.
  - After a failure midway, RV(changes) says what was applied, and a rerun does the rest.
"""
