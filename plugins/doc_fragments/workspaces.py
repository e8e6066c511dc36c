# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  api_url:
    description: The server's address, such as V(https://workspaces.example.org). Or set E(WORKSPACES_URL).
    type: str
    required: true
  api_username:
    description:
      - The API account's e-mail address. Or set E(WORKSPACES_USERNAME).
      - Give it with a token too. The API cannot say whose a token is, so no undeclared user is removed without it.
    type: str
  api_password:
    description: The API account's password. Or set E(WORKSPACES_PASSWORD).
    type: str
  api_token:
    description: A bearer token, in place of a login. Or set E(WORKSPACES_TOKEN).
    type: str
  issuer:
    description: The issuer of a service account that may act as O(api_username). Or set E(WORKSPACES_ISSUER).
    type: str
  private_key:
    description:
      - The service account's RSA key, as PEM text or as the path of a PEM file. Or set E(WORKSPACES_PRIVATE_KEY).
    type: str
  client_id:
    description: The OAuth client of O(refresh_token). Or set E(WORKSPACES_CLIENT_ID).
    type: str
  client_secret:
    description: That client's secret. Or set E(WORKSPACES_CLIENT_SECRET).
    type: str
  refresh_token:
    description:
      - An OAuth refresh token. Or set E(WORKSPACES_REFRESH_TOKEN).
      - Its successor is kept only until the run ends, so it serves one run on a server that accepts each just once.
    type: str
  overrides:
    description:
      - Replaces what is inferred, where your server differs. Or set E(WORKSPACES_OVERRIDES) to JSON.
      - It takes C(new_version_route), C(root_path), C(everyone_address) and C(group_managers).
    type: dict
    version_added: 1.1.0
requirements:
  - requests
  - cryptography, for O(private_key)
attributes:
  action_group:
    description: Set the connection once, with C(group/driftless.saas.workspaces) in C(module_defaults).
    support: full
    membership: [driftless.saas.workspaces, driftless.saas.all]
notes:
  - Of several logins, the first of O(api_token), O(issuer), O(refresh_token) and O(api_password) is used.
"""

    RIGHTS = r"""
options:
  download_original:
    description: May download the original file.
    type: bool
  download_protected:
    description: May download a protected copy.
    type: bool
  copy_paste:
    description: May copy text.
    type: bool
  print:
    description: May print.
    type: bool
  edit:
    description: May edit.
    type: bool
  spotlight:
    description: Sees only the part of a page under the pointer.
    type: bool
  watermark:
    description: Sees the organization's watermarks.
    type: bool
  programmatic_access:
    description: May reach the content from macros and other programs.
    type: bool
  comment:
    description: May comment.
    type: bool
  expires:
    description: When the access ends, such as V(2027-03-01T18:00:00+01:00). Empty for never.
    type: raw
  timezone:
    description: The IANA time zone of an O(expires) that has no offset.
    type: str
"""

    MEMBERS = r"""
options:
  members:
    description: The e-mail addresses of users who must be members.
    type: list
    elements: str
  distribution_lists:
    description: The names of distribution lists that must be members.
    type: list
    elements: str
  directory_groups:
    description: The GUIDs of Active Directory groups that must be members.
    type: list
    elements: str
  exclusive:
    description:
      - Also removes what O(members), O(distribution_lists) and O(directory_groups) do not list, but for the API
        account. One of them that is left out stays as it is.
    type: bool
    default: false
"""
