#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: athoc_alert_info
short_description: List BlackBerry AtHoc alerts
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns one alert, or those that match every option given.
extends_documentation_fragment:
  - driftless.saas.athoc
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  id:
    description: The AUID of one alert, as M(driftless.saas.athoc_alert) returns it. The filters are then unused.
    type: str
  status:
    description: Only alerts in these states.
    type: list
    elements: str
    choices: [live, ended, draft, scheduled]
    default: [live, ended]
  start:
    description: Only alerts from this date or time on, in the organization's time zone. It is sent as it is.
    type: str
  end:
    description: Only alerts up to this date or time, likewise.
    type: str
  include_sub_orgs:
    description: Whether to include the alerts of the organizations below.
    type: bool
    default: false
  reports:
    description:
      - The delivery reports to return with each alert, at a request each. Not with O(include_sub_orgs).
      - V(devices) - the summary by device.
      - V(users) - the details by user, which are personal data.
    type: list
    elements: str
    choices: [devices, users]
    version_added: 1.1.0
notes:
  - The reports' paths are seen in other clients, but not their keys or any paging. Each is returned as it comes, and
    may leave out users outside the account's user base.
  - The listing is seen in other clients. Inferred - the keys of an alert, the format of dates, the states V(draft) and
    V(scheduled), and the path of one alert.
"""

EXAMPLES = r"""
- name: See which alerts are live
  driftless.saas.athoc_alert_info:
    status: [live]
  register: live

- name: See whom the live alerts have reached
  driftless.saas.athoc_alert_info:
    status: [live]
    reports: [devices, users]
  register: delivery
"""

RETURN = r"""
alerts:
  description:
    - The alerts in AtHoc's order, each with its AUID as C(id), and with all of AtHoc's keys in snake case.
    - With O(reports), each has C(reports.devices) or C(reports.users), in AtHoc's own shape and spelling.
  returned: success
  type: list
  elements: dict
  sample: [{id: 1f0c9a52-7d1e-4b0a-9c53-2f6a8e41d7b3, title: Fire drill, status: Live}]
"""

from ..module_utils.athoc.alerts import LIST_OPTIONS, list_alerts
from ..module_utils.athoc.client import AtHoc
from ..module_utils.core.tasks.module import Module

MODULE = Module(AtHoc, LIST_OPTIONS, list_alerts)

if __name__ == "__main__":
    MODULE.main()
