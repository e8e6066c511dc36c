# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  validate_certs:
    description: Whether to check the server's certificate. Prefer O(ca_path) to turning this off.
    type: bool
    default: true
  ca_path:
    description: A PEM file with the certificate authorities to trust, in place of the system's.
    type: path
  client_cert:
    description: A PEM file with the certificate to present to the server. It may hold the key too.
    type: path
  client_key:
    description: A PEM file with the key of O(client_cert).
    type: path
  timeout:
    description: How many seconds to wait for a connection, and for each part of a reply.
    type: int
    default: 30
  retries:
    description:
      - How often to try again after a fault or a 429, from 0 to 20.
      - A creation that may have arrived is never sent again. Any other write is, if reads show that it did not.
    type: int
    default: 5
  read_back_timeout:
    description:
      - How many seconds to wait for a write to show in the service's reads, before the task fails.
      - There is no wait when the first read agrees.
    type: int
    default: 10
    version_added: 1.1.0
  concurrency:
    description:
      - How many requests may be under way at once, from 1 to 64.
      - A 429 halves it. Every 20 other replies then raise it by one, back up to this value.
    type: int
    default: 8
  rate_limit:
    description:
      - The most requests a second, such as V(10) or V(0.5). Logins and retries count.
      - All tasks and forks that set it share the limit, if they use one account and run on one host.
      - There is no limit without it, or with V(0).
    type: float
    version_added: 1.1.0
notes:
  - Each connection option falls back on an environment variable, its name in capitals after the service's, as in
    E(CONNECT_CA_PATH) or E(ATHOC_TIMEOUT).
"""
