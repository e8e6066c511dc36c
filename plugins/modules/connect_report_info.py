#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_report_info
short_description: Run an Adobe Connect report
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns all the rows of one of the API's C(report-*) actions, in pages if there are more than the server allows.
  - A report that needs a library object or a user says so, before any request.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  report:
    description:
      - The action's name, with or without C(report-).
      - One of V(active-meetings), V(asset-response-info), V(bulk-consolidated-transactions), V(bulk-objects),
        V(bulk-questions), V(bulk-slide-views), V(bulk-users), V(course-status), V(curriculum-taker),
        V(event-participants-complete-information), V(meeting-attendance), V(meeting-concurrent-users),
        V(meeting-sessions), V(meeting-summary), V(my-courses), V(my-events), V(my-meetings), V(my-training),
        V(quiz-interactions), V(quiz-question-answer-distribution), V(quiz-question-distribution),
        V(quiz-question-response), V(quiz-summary), V(quiz-takers), V(quotas), V(sco-slides), V(sco-views),
        V(user-training-transcripts), V(user-trainings-taken).
    type: str
    required: true
  path:
    description: The path of the meeting, course or content to report on. Give a list when a name holds a slash.
    type: raw
  url_path:
    description: The last part of its URL, in place of O(path).
    type: str
  user:
    description: The login of the user to report on.
    type: str
  filters:
    description:
      - Keeps the rows whose columns have these values, whatever their case. A list means any of its values.
      - Put C(like_) before a column for "contains" and C(out_) for "is not". For times there are also C(gt_),
        C(gte_), C(lt_) and C(lte_).
    type: dict
    default: {}
  timezone:
    description: The IANA zone, such as V(Europe/Paris), of the times in O(filters) that have no offset.
    type: str
  parameters:
    description: The action's other parameters, such as C(interaction_id), C(length) or C(sort_name).
    type: dict
    default: {}
notes:
  - The reports V(asset-response-info) and V(event-participants-complete-information) are known from one other client,
    not from the vendor.
  - Inferred, not documented - that every report which takes filters can be read in pages.
"""

EXAMPLES = r"""
- name: See who attended the review in March
  driftless.saas.connect_report_info:
    report: meeting-attendance
    url_path: pipeline
    filters:
      gte_date_created: 2027-03-01
      lt_date_created: 2027-04-01
    timezone: Europe/Paris
  register: attendance

- name: See how many licence seats are taken
  driftless.saas.connect_report_info:
    report: quotas
  register: quotas
"""

RETURN = r"""
rows:
  description:
    - The rows, whose keys are Connect's columns with underscores for hyphens. A summary is one row.
    - Counts and scores are numbers, flags are booleans, times are in UTC, and ids are text. An empty value is null.
  returned: success
  type: list
  elements: dict
"""

from ..module_utils.connect.report_info import report_info_module

MODULE = report_info_module()

if __name__ == "__main__":
    MODULE.main()
