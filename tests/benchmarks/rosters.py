"""Audits of many objects: how long they take, and how many requests."""

from __future__ import annotations

import json
import sys
from functools import partial
from pathlib import Path

from plugins.module_utils.core.files.writing import dump_document
from tests.benchmarks.measuring import LATENCY, Row, measure, medians, play
from tests.support.site import Site


def roster(site, ansible, count, suffix):
    """Seeds the users, and gives the task that declares them."""
    sites = [site.tenant.add_value("Work-Site", name).name for name in ("North", "South")]
    rows = [(f"user{number}", f"First{number}", f"Last{number}", sites[number % 2]) for number in range(count)]
    for login, first, last, place in rows:
        site.tenant.add_user(login, {"FIRSTNAME": first, "LASTNAME": last, "Work-Site": place})
    if suffix == "csv":
        lines = ["login,first_name,last_name,attributes.Work-Site", *map(",".join, rows)]
        users = {"file": str(ansible.write(f"{count}.csv", "\n".join(lines)))}
    else:
        users = [
            {"login": login, "first_name": first, "last_name": last, "attributes": {"Work-Site": place}}
            for login, first, last, place in rows
        ]
    return [
        {"driftless.saas.athoc_config": {"src": str(ansible.write(f"{count}.yml", dump_document({"users": users})))}}
    ]


def users_audited(ansible, rounds):
    with Site("athoc") as large, Site("athoc") as small:
        ours, baseline = medians(rounds, audit(large, ansible, 10_000, "yml"), audit(small, ansible, 1000, "yml"))
    ratio, title = ours.seconds / baseline.seconds, "Audit of 10,000 AtHoc users from `src`, against 1,000"
    met = ours.requests <= 15 and ratio < 10 and ours.logins == 1
    yield Row(title, ours, baseline, f"{ratio:.1f} times as long", "under 10 times, 15 requests", met)


def audit(site, ansible, count, suffix):
    return partial(play, site, ansible, roster(site, ansible, count, suffix), "--check")


def users_applied(ansible, rounds):
    with Site("athoc") as site:
        tasks = roster(site, ansible, 10_000, "yml")

        def apply():
            for number in range(0, 10_000, 100):
                site.tenant.change_user(f"user{number}", LASTNAME="Changed")
            return play(site, ansible, tasks, changed=1)

        (ours,) = medians(rounds, apply)
    title = "Apply with 1% of 10,000 AtHoc users changed"
    yield Row(title, ours, "", f"{ours.writes} write", "1 write", ours.writes == 1)


def users_at_scale(ansible, rounds, count=100_000):
    with Site("athoc") as large, Site("athoc") as small:

        def script():
            pages = [each.request for each in large.server.exchanges if each.operation.startswith("search_users")]
            requests = [(large.server.url + page.target, page.headers["Authorization"]) for page in pages]
            files = ansible.directory / f"{count}.csv", ansible.write("pages.json", json.dumps(requests))
            return measure(large, ansible, [sys.executable, Path(__file__).with_name("plain_audit.py"), *files])[0]

        contestants = audit(large, ansible, count, "csv"), script, audit(small, ansible, count // 10, "csv")
        ours, plain, tenth = medians(rounds, *contestants)
    title, ratio = f"Audit of {count:,} AtHoc users from CSV, against {count // 10:,}", ours.seconds / tenth.seconds
    yield Row(title, ours, tenth, f"{ratio:.1f} times as long", "12 times, 1 GB", ratio <= 12 and ours.megabytes < 1000)
    title, ratio = "The same, against a script that compares dictionaries", ours.seconds / plain.seconds
    yield Row(title, ours, plain, f"{ratio:.1f} times as long", "3 times", ratio <= 3)


def connect_users(ansible, _rounds, count=10_000):
    with Site("connect", latency=LATENCY) as site:
        rows = [(f"user{number}@example.org", f"First{number}", f"Last{number}") for number in range(count)]
        for row in rows:
            site.tenant.add_user(*row)
        table = ansible.write("users.csv", "\n".join(["login,first_name,last_name", *map(",".join, rows)]))
        task = {"driftless.saas.connect_config": {"config": {"users": {"file": str(table)}}}}
        ours = play(site, ansible, [task], "--check")
    title = f"Audit of {count:,} Connect users with their names, 100 ms latency"
    yield Row(title, ours, "", f"{ours.requests} requests", "30 requests", ours.requests <= 30)


def collaborate_folders(ansible, _rounds):
    with Site("collaborate", latency=LATENCY) as site:
        names = [site.tenant.add_folder("form", f"Folder {number}").name for number in range(50)]
        config = {"settings": {"unmanaged": "ignore"}, "folders": [{"kind": "form", "path": name} for name in names]}
        ours = play(site, ansible, [{"driftless.saas.collaborate_config": {"config": config}}], "--check")
    reads = ours.requests - ours.logins
    title = "Audit of 50 top-level Collaborate folders with `unmanaged: ignore`, 100 ms latency"
    yield Row(title, ours, "", f"{reads} read{'s' * (reads != 1)}", "5 reads", reads <= 5)
