#!/usr/bin/python
# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: connect_sco_info
short_description: List objects in Adobe Connect's libraries
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Returns a library object of any type, which Connect calls a SCO, and with O(depth) what lies below it.
  - The list is empty if the object does not exist.
extends_documentation_fragment:
  - driftless.saas.connect
  - driftless.saas.connection
  - driftless.saas.attributes.info
options:
  path:
    description:
      - The object's path, such as V(meetings/Sales), or just a shortcut. Give a list when a name holds a slash.
      - Give this or O(url_path).
    type: raw
  url_path:
    description: The last part of the object's URL.
    type: str
  depth:
    description: How many levels below the object to include, or V(-1) for all.
    type: int
    default: 0
  type:
    description: Only objects of this type, such as V(folder), V(meeting), V(recording), V(content) or V(course).
    type: str
"""

EXAMPLES = r"""
- name: List everything in the sales folder
  driftless.saas.connect_sco_info:
    path: meetings/Sales
    depth: -1
  register: sales

- name: List a meeting's recordings
  driftless.saas.connect_sco_info:
    url_path: pipeline
    depth: 1
    type: recording
  register: recordings
"""

RETURN = r"""
scos:
  description: The objects, in the order of their paths.
  returned: success
  type: list
  elements: dict
  contains:
    id: {description: Connect's id., type: str}
    path: {description: Its path., type: raw}
    name: {description: Its name., type: str}
    type: {description: Its type., type: str}
    icon: {description: "Connect's finer type, such as V(pdf).", type: str}
    url_path: {description: The last part of its URL., type: str}
    url: {description: Its URL., type: str}
    description: {description: Its description., type: str}
    start: {description: "Its start, in UTC.", type: str}
    end: {description: "Its end, in UTC.", type: str}
    created: {description: "When it was made, in UTC.", type: str}
    modified: {description: "When it last changed, in UTC.", type: str}
"""

from ..module_utils.connect.sco_info import sco_info_module

MODULE = sco_info_module()

if __name__ == "__main__":
    MODULE.main()
