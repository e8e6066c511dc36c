# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  effect:
    description:
      - What the call does, whatever its HTTP method.
      - A V(read) is sent in check mode too, is retried after a fault, and never reports a change.
      - A V(write) is not sent in check mode, is never sent twice, and always reports a change.
    type: str
    choices: [read, write]
    required: true
  method:
    description: The HTTP method.
    type: str
    choices: [GET, POST, PUT, PATCH, DELETE]
    default: GET
  path:
    description: A path below the API's root. It cannot be a URL, so the call stays on the server of O(api_url).
    type: str
    default: ""
  query:
    description: The query's parameters. A list repeats its name.
    type: dict
  body:
    description: A dictionary or a list is sent as JSON, and text as it is.
    type: raw
  headers:
    description: Further headers.
    type: dict
"""
