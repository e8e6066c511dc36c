"""Runs each case beside its baseline, and prints the table of docs/performance.md."""

from __future__ import annotations

import argparse
import sys
import tempfile
from functools import partial
from importlib.metadata import version
from pathlib import Path

from plugins.module_utils.core.files.writing import dump_document
from tests.benchmarks.measuring import measure, medians, play
from tests.benchmarks.tables import million_rows, users_from_a_workbook
from tests.benchmarks.transfer import large_transfer
from tests.support.environment import keep_to_loopback
from tests.support.playbooks import Ansible
from tests.support.site import Site

MEETING = "driftless.saas.connect_meeting"


def faster(title, ours, baseline, times):
    ratio = baseline.seconds / ours.seconds
    return title, ours, baseline, f"{ratio:.1f} times faster", f"{times} times", ratio >= times and ours.logins == 1


def meetings_as_tasks(ansible, rounds):
    with Site("connect") as site:
        names = [f"Meeting {number}" for number in range(100)]
        ids = [site.tenant.add_meeting(name, description="Weekly").id for name in names]

        def ours(name):
            return {MEETING: {"name": name, "description": "Weekly"}}

        def uri(sco_id):
            url, cookie = f"{site.server.url}/api/xml?action=sco-info&sco-id={sco_id}", site.tenant.api_token
            return {"ansible.builtin.uri": {"url": url, "headers": {"Cookie": f"BREEZESESSION={cookie}"}}}

        shapes = {
            "100 unchanged meetings as 100 tasks, against 100 `uri` tasks": (
                6,
                list(map(ours, names)),
                list(map(uri, ids)),
            ),
            "The same as one loop, against a `uri` loop": (
                15,
                [ours("{{ item }}") | {"loop": names}],
                [uri("{{ item }}") | {"loop": ids}],
            ),
        }
        for title, (times, *plays) in shapes.items():
            yield faster(title, *medians(rounds, *(partial(play, site, ansible, tasks) for tasks in plays)), times)


def meetings_in_bulk(ansible, rounds):
    with Site("connect", latency=0.02) as site:
        tenant, config = site.tenant, {"meetings": [], "permissions": []}
        for number in range(1000):
            name, host = f"Meeting {number}", tenant.add_user(f"host{number}@example.org")
            tenant.grant(tenant.add_meeting(name, description="Weekly"), host, "host")
            config["meetings"].append({"name": name, "description": "Weekly", "access": "protected"})
            config["permissions"].append(
                {"path": f"meetings/{name}", "grants": [{"user": host.login, "permission": "host"}]}
            )
        src = ansible.write("connect.yml", dump_document(config))
        ours = partial(play, site, ansible, [{"driftless.saas.connect_config": {"src": str(src)}}])

        def script():
            reads = [each.request.target for each in site.server.exchanges if each.effect == "read"]
            command = [
                sys.executable,
                Path(__file__).with_name("plain_script.py"),
                ansible.write("reads", "\n".join(reads)),
            ]
            return measure(site, ansible, command)[0]

        title = "1,000 unchanged meetings with grants, 20 ms latency, against a `requests` script"
        yield faster(title, *medians(rounds, ours, script), 4)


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


def audits(ansible, rounds, count, suffix):
    with Site("athoc") as large, Site("athoc") as small:
        sizes = ((large, count), (small, count // 10))
        return medians(
            rounds,
            *(partial(play, site, ansible, roster(site, ansible, size, suffix), "--check") for site, size in sizes),
        )


def users_audited(ansible, rounds):
    ours, baseline = audits(ansible, rounds, 10_000, "yml")
    ratio, title = ours.seconds / baseline.seconds, "Audit of 10,000 AtHoc users from `src`, against 1,000"
    met = ours.requests <= 15 and ratio < 10 and ours.logins == 1
    yield title, ours, baseline, f"{ratio:.1f} times as long", "under 10 times, 15 requests", met


def users_applied(ansible, rounds):
    with Site("athoc") as site:
        tasks = roster(site, ansible, 10_000, "yml")

        def apply():
            for number in range(0, 10_000, 100):
                site.tenant.change_user(f"user{number}", LASTNAME="Changed")
            return play(site, ansible, tasks, changed=1)

        (ours,) = medians(rounds, apply)
        yield "Apply with 1% of those users changed", ours, "", f"{ours.writes} write", "1 write", ours.writes == 1


def users_at_scale(ansible, rounds):
    ours, baseline = audits(ansible, rounds, 100_000, "csv")
    ratio, title = ours.seconds / baseline.seconds, "Audit of 100,000 AtHoc users from CSV, against 10,000"
    yield title, ours, baseline, f"{ratio:.1f} times as long", "12 times, 1 GB", ratio <= 12 and ours.megabytes < 1000


CASES = {
    case.__name__: case
    for case in (
        meetings_as_tasks,
        meetings_in_bulk,
        users_audited,
        users_applied,
        users_at_scale,
        users_from_a_workbook,
        million_rows,
        large_transfer,
    )
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", choices=CASES, action="append")
    options = parser.parse_args()
    keep_to_loopback()
    print(
        f"ansible-core {version('ansible-core')}, Python {sys.version.split()[0]}, medians of {options.rounds} rounds\n"
    )
    print("| Case | Measured | Logins | Baseline | Result | Target | Met |\n" + "| --- " * 7 + "|")
    for name in options.only or CASES:
        with tempfile.TemporaryDirectory() as directory:
            for title, ours, baseline, result, target, met in CASES[name](Ansible(Path(directory)), options.rounds):
                cells = (title, ours, ours.logins, baseline, result, target, "yes" if met else "**no**")
                print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
