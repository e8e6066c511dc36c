# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  api_url:
    description: The server's address, such as V(https://athoc.example.org). Or set E(ATHOC_URL).
    type: str
    required: true
  org_code:
    description: The code of the organization to work in. Or set E(ATHOC_ORG_CODE).
    type: str
    required: true
  api_username:
    description:
      - The API account's login. Or set E(ATHOC_USERNAME).
      - Give it beside a token too, so that the account is certain to be spared from deletion.
    type: str
  api_password:
    description: The API account's password. Or set E(ATHOC_PASSWORD).
    type: str
  client_id:
    description: The id of the API application, which every grant needs. Or set E(ATHOC_CLIENT_ID).
    type: str
  client_secret:
    description: The secret of the API application. Or set E(ATHOC_CLIENT_SECRET).
    type: str
  refresh_token:
    description:
      - A refresh token, which is used in place of a password. Or set E(ATHOC_REFRESH_TOKEN).
      - AtHoc may accept it only once. Its successor is kept until the playbook ends, and is never returned.
    type: str
  api_token:
    description: An access token, which is used in place of any login. Or set E(ATHOC_TOKEN).
    type: str
  login_org_code:
    description:
      - Logs in to this organization, and moves to O(org_code) by the C(change_org) grant, which BlackBerry support must
        enable for the API application. Or set E(ATHOC_LOGIN_ORG_CODE).
    type: str
  date_format:
    description:
      - The organization's date format, such as V(DD/MM/YYYY) or V(MM/DD/YYYY). Or set E(ATHOC_DATE_FORMAT).
      - With it, users' dates are given and returned as ISO 8601. Without it, they are written as AtHoc shows them.
    type: str
  country:
    description:
      - The organization's Default Country Code, as two letters such as V(US) or V(FR). Or set E(ATHOC_COUNTRY).
      - With it, phone numbers are checked before the first write, and written in E.164.
      - Without it, a national number is sent as it is, and equals the same number in any country.
    type: str
    version_added: 1.1.0
  sync_source:
    description:
      - The sync source that writes to static lists name, for a server that demands one, such as V(ROSTER).
      - Or set E(ATHOC_SYNC_SOURCE).
    type: str
  overrides:
    description:
      - Replaces inferred routes, keys and codes that your server has otherwise. Or set E(ATHOC_OVERRIDES) to JSON.
      - A failure names the entry to set, such as C(get_attributes) or C(attribute_type). The AtHoc guide has them all.
    type: dict
    version_added: 1.1.0
requirements:
  - requests
  - PyJWT
  - phonenumbers, for national phone numbers and with O(country)
attributes:
  action_group:
    description: Set the connection once, with C(group/driftless.saas.athoc) in C(module_defaults).
    support: full
    membership: [driftless.saas.athoc, driftless.saas.all]
"""
