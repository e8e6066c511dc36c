"""The baseline across a network: so many requests, one after the other on one connection, and no other work."""

from __future__ import annotations

import os
import sys

import requests

if __name__ == "__main__":
    session = requests.Session()
    for _number in range(int(sys.argv[1])):
        session.get(f"{os.environ['CONNECT_URL']}/api/xml?action=common-info").raise_for_status()
