# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  api_url:
    description: The server's address, such as V(https://connect.example.org). Or set E(CONNECT_URL).
    type: str
    required: true
  api_username:
    description: The API account's login. Or set E(CONNECT_USERNAME).
    type: str
  api_password:
    description: The API account's password. Or set E(CONNECT_PASSWORD).
    type: str
  api_token:
    description:
      - The value of a C(BREEZESESSION) cookie, in place of a login. Or set E(CONNECT_TOKEN).
      - To write to an account with CSRF protection, give both cookies, as V(BREEZESESSION=...; BreezeCCookie=...).
    type: str
  account_id:
    description: The account to log in to, for a login that exists in several. Or set E(CONNECT_ACCOUNT_ID).
    type: str
  external_auth_header:
    description:
      - Logs in without a password, by sending O(api_username) in this header, usually V(x-user-id).
      - For a server on your own premises that is set up for it. Or set E(CONNECT_EXTERNAL_AUTH_HEADER).
    type: str
  overrides:
    description:
      - Replaces inferred names that your server spells otherwise. Or set E(CONNECT_OVERRIDES) to JSON.
      - It takes C(csrf_parameter), C(last_name_field) and C(manager_action).
    type: dict
    version_added: 1.1.0
requirements:
  - requests
  - lxml
attributes:
  action_group:
    description: Set the connection once, with C(group/driftless.saas.connect) in C(module_defaults).
    support: full
    membership: [driftless.saas.connect, driftless.saas.all]
"""
