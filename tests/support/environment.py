"""The caller's own tenants, proxies and Ansible settings must never be used."""

from __future__ import annotations

import os
import re

from sandbox.server import SERVICES

FOREIGN = re.compile(f"({'|'.join(SERVICES)}|ansible)_.*|.*_proxy|(requests|curl)_ca_bundle", re.IGNORECASE)


def keep_to_loopback():
    for name in filter(FOREIGN.fullmatch, list(os.environ)):
        del os.environ[name]
    os.environ["no_proxy"] = "127.0.0.1"
