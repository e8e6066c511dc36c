"""Plans whose time must grow no faster than their size."""

from __future__ import annotations

import time

from tests.benchmarks.measuring import Row, RunFailed
from tests.support.site import Site

MOST_GROWTH = 6  # For four times the size. Linear is 4, and quadratic 16.


def growth(title, service, sizes, prepare):
    """The least CPU time of three runs in check mode, without Ansible, whose start-up would hide the growth."""
    seconds = []
    for size in sizes:
        with Site(service) as site:
            config = prepare(site.tenant, size)
            seconds.append(min(plan_seconds(site, config, size) for _run in range(3)))
    ratio, title = seconds[-1] / seconds[0], f"Plan {', '.join(f'{size:,}' for size in sizes)} {title}"
    measured = f"{', '.join(f'{each:.2f}' for each in seconds)} s"
    result = f"{ratio:.1f} times as long for 4 times the size"
    return Row(title, measured, "", result, f"linear: under {MOST_GROWTH} times", ratio < MOST_GROWTH)


def plan_seconds(site, config, size):
    start = time.process_time()
    changes = site.run("config", check=True, config=config)["changes"]
    if len(changes) != size:
        raise RunFailed(f"{len(changes)} changes were planned, not {size}")
    return time.process_time() - start


def folder_renames(_ansible, _rounds):
    def in_connect(tenant, size):
        for number in range(size):
            tenant.add_folder(f"meetings/Old {number}")
        return {"folders": [{"path": f"meetings/New {n}", "previous_name": f"Old {n}"} for n in range(size)]}

    def in_workspaces(tenant, size):
        room = tenant.add_room("Deal")
        for number in range(size):
            tenant.add_folder(room, f"Old {number}")
        return {"folders": [{"room": "Deal", "path": f"New {n}", "previous_name": f"Old {n}"} for n in range(size)]}

    yield growth("renames of Connect folders", "connect", (100, 200, 400), in_connect)
    yield growth("renames of Workspaces folders", "workspaces", (100, 200, 400), in_workspaces)


def blocked_users(_ansible, _rounds):
    def without_names(_tenant, size):
        return {"users": [{"login": f"user{number}", "password": f"Secret-{number}-word"} for number in range(size)]}

    yield growth("Connect users with passwords, all blocked", "connect", (500, 1000, 2000), without_names)
