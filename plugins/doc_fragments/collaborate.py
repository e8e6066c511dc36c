# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  api_url:
    description: The server's address, such as V(https://unica.example.org). Or set E(COLLABORATE_URL).
    type: str
    required: true
  api_username:
    description: The Unica Platform user, or with O(api_token) the federation's user id. Or set E(COLLABORATE_USERNAME).
    type: str
  api_password:
    description: The Unica Platform user's password. Or set E(COLLABORATE_PASSWORD).
    type: str
  platform_url:
    description: The address of Unica Platform, if it is not O(api_url). Or set E(COLLABORATE_PLATFORM_URL).
    type: str
  login_path:
    description:
      - The path of the login on O(platform_url). Or set E(COLLABORATE_LOGIN_PATH).
      - Without it, C(/unica/api/manager/authentication/login) is tried, and then C(v1/login) beside it.
    type: str
  api_token:
    description:
      - A federated token from the identity provider, in place of a login. Or set E(COLLABORATE_TOKEN).
      - It needs O(api_username), O(client_id) and O(provider_id), and must be good for many requests.
    type: str
  client_id:
    description: The client's id in the federation. Or set E(COLLABORATE_CLIENT_ID).
    type: str
  provider_id:
    description: The service provider's id in the federation. Or set E(COLLABORATE_PROVIDER_ID).
    type: str
  overrides:
    description:
      - Replaces inferred names that your server spells otherwise. Or set E(COLLABORATE_OVERRIDES) to JSON.
      - For keys it takes C(folder_id), C(folder_name), C(folder_description), C(folder_parent), C(template_id),
        C(template_name), C(form_id), C(form_name), C(project_id), C(project_name), C(project_status),
        C(project_template), C(form_offers), C(member_name), C(attachment_id), C(attachment_name) and C(upload_part).
      - For changes of status it takes C(pause_action), C(resume_action), C(cancel_action) and C(finish_action).
      - For routes below a folder or a project it takes C(subfolders_route), C(status_route), C(forms_route),
        C(recurrence_route), C(members_route), C(attachments_route), C(attachment_folders_route), C(workflow_route)
        and C(run_route).
      - For listings it takes C(range_parameter), and C(folder_listing), which is V(top) or V(all).
    type: dict
requirements:
  - requests
attributes:
  action_group:
    description: Set the connection once, with C(group/driftless.saas.collaborate) in C(module_defaults).
    support: full
    membership: [driftless.saas.collaborate, driftless.saas.all]
notes:
  - A Platform token serves one request, and each login cancels the user's other tokens. Forks on one host therefore
    take turns. Give the collection an account of its own, and set C(throttle) to 1 if tasks run on several hosts.
"""

    PROJECT = r"""
options:
  kind:
    description:
      - The kind of the project.
      - V(list) - a simple list.
      - V(advanced_list) - an advanced list.
      - V(campaign) - an on-demand campaign.
    type: str
    choices: [list, advanced_list, campaign]
    required: true
  project:
    description: The project's name.
    type: str
    required: true
"""
