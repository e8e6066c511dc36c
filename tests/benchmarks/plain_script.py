"""The baseline for bulk reads: logs in to Connect, then makes the reads listed in a file, one after the other."""

from __future__ import annotations

import os
import sys
from pathlib import Path

import requests

if __name__ == "__main__":
    url, session = os.environ["CONNECT_URL"], requests.Session()
    login = {"action": "login", "login": os.environ["CONNECT_USERNAME"], "password": os.environ["CONNECT_PASSWORD"]}
    session.post(f"{url}/api/xml", data=login)
    for target in Path(sys.argv[1]).read_text("utf-8").splitlines():
        assert 'code="ok"' in session.get(url + target).text
