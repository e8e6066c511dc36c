#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_report_info
short_description: List Keyclic reports
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns the organization's reports that match every option given.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  reference:
    description: Only the report with this reference.
    type: str
  status:
    description: Only reports in this workflow state.
    type: str
  start:
    description: Only reports made at or after this time.
    type: raw
  end:
    description: Only reports made at or before this time.
    type: raw
  timezone:
    description: The IANA time zone, such as V(Europe/Paris), of times that have no offset.
    type: str
notes:
  - Inferred on v1 - that reports can be filtered by delegate. Where they cannot, delegations are left out.
"""

EXAMPLES = r"""
- name: List the reports that nobody has looked at
  driftless.saas.keyclic_report_info:
    status: New
    start: "2025-01-01T00:00:00Z"
  register: waiting
"""

RETURN = r"""
reports:
  description: The reports, oldest first.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    reference: {description: "Its reference, or its id if it has none.", type: str}
    name: {description: Its name., type: str}
    description: {description: Its description., type: str}
    status: {description: Its workflow state., type: str}
    delegated_to: {description: The teams and partners that it was delegated to. Only with O(reference)., type: list}
    created_at: {description: "When it was made, in UTC.", type: str}
"""

from ..module_utils.keyclic.activity import report_info_module

MODULE = report_info_module()

if __name__ == "__main__":
    MODULE.main()
