#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: keyclic_feedback_info
short_description: List Keyclic feedbacks
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns what people have filed with the organization.
extends_documentation_fragment:
  - driftless.saas.keyclic
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  start:
    description: Only feedbacks made at or after this time.
    type: raw
  end:
    description: Only feedbacks made at or before this time.
    type: raw
  timezone:
    description: The IANA time zone, such as V(Europe/Paris), of times that have no offset.
    type: str
"""

EXAMPLES = r"""
- name: List the feedbacks since a date
  driftless.saas.keyclic_feedback_info:
    start: "2025-01-01"
    timezone: Europe/Paris
  register: filed
"""

RETURN = r"""
feedbacks:
  description: The feedbacks, oldest first.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Keyclic's id., type: str}
    description: {description: Its description., type: str}
    category: {description: The name of its category., type: str}
    visibility: {description: Who sees it., type: str}
    latitude: {description: Where it was filed., type: float}
    longitude: {description: Where it was filed., type: float}
    report_id: {description: The id of the report that it became., type: str}
    created_at: {description: "When it was filed, in UTC.", type: str}
"""

from ..module_utils.keyclic.activity import feedback_info_module

MODULE = feedback_info_module()

if __name__ == "__main__":
    MODULE.main()
