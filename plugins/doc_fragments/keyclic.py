# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  api_url:
    description: The API's address, such as V(https://api.keyclic.com). Or set E(KEYCLIC_URL).
    type: str
    required: true
  api_username:
    description: The API account's e-mail address. Or set E(KEYCLIC_USERNAME).
    type: str
  api_password:
    description: The API account's password. Or set E(KEYCLIC_PASSWORD).
    type: str
  api_token:
    description: An access token, in place of a login. Or set E(KEYCLIC_TOKEN).
    type: str
  app_key:
    description: The key of your Keyclic application, which partitions its data. Or set E(KEYCLIC_APP_KEY).
    type: str
    default: com.keyclic.app
  organization:
    description:
      - The organization to work in, by name or id. Or set E(KEYCLIC_ORGANIZATION).
      - Needed for everything that belongs to one.
    type: str
  api_version:
    description:
      - The generation of the API, today's or that of 2018. V(auto) decides from the login or a read, once for the run.
      - An option that the generation lacks fails before any write. Or set E(KEYCLIC_API_VERSION).
    type: str
    choices: [auto, current, v1]
    default: auto
  overrides:
    description:
      - Replaces what is inferred, where your server differs. Or set E(KEYCLIC_OVERRIDES) to JSON.
      - For routes it takes C(delete_place_route) and C(v1_delete_partner_route).
      - For references it takes C(organization_reference), C(parent_reference), C(link_reference),
        C(role_reference) and C(transition_reference).
      - For filters it takes C(parent_filter), C(contact_filter), C(contract_filter) and C(v1_delegate_filter).
      - For replies it takes C(account_claim), C(violations), C(violation_field) and C(refusal_words).
    type: dict
    version_added: 1.1.0
requirements:
  - requests
  - PyJWT
attributes:
  action_group:
    description: Set the connection once, with C(group/driftless.saas.keyclic) in C(module_defaults).
    support: full
    membership: [driftless.saas.keyclic, driftless.saas.all]
"""

    NAMESAKES = r"""
options:
  namesake_id:
    description:
      - Keyclic's id, to say which one is meant among several that nothing else tells apart. An export writes it.
      - An entry that has it never creates anything.
    type: str
    version_added: 1.1.0
"""
