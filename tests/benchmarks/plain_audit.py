"""The baseline for a large audit: reads a CSV file and AtHoc's pages of users, and compares dictionaries."""

from __future__ import annotations

import csv
import json
import sys
from pathlib import Path

import requests

COLUMNS = {"first_name": "firstname", "last_name": "lastname", "attributes.Work-Site": "work-site"}

if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8", newline="") as file:
        declared = {row.pop("login"): row for row in csv.DictReader(file)}
    held, session = {}, requests.Session()
    for url, authorization in json.loads(Path(sys.argv[2]).read_text("utf-8")):
        for row in session.get(url, headers={"Authorization": authorization}).json()["Users"]:
            user = {key.lower(): value for key, value in row.items()}
            held[user["login_id"]] = {column: user.get(key) for column, key in COLUMNS.items()}
    differing = [login for login in declared if declared[login] != held.get(login)]
    sys.exit(f"{len(differing)} users differ" if differing else 0)
