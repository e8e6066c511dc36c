"""Unchanged Connect meetings: as tasks, as a loop and in bulk."""

from __future__ import annotations

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from plugins.module_utils.core.files.writing import dump_document
from tests.benchmarks.measuring import faster, measure, medians, play
from tests.support.site import Site

MEETING = "driftless.saas.connect_meeting"
TIMED_URI_CALLS = 20


def extended(site, ansible, tasks_for, ids):
    """Each `uri` call starts a process and costs the same, so the time for all follows from one call and a few."""
    one, few = (play(site, ansible, tasks_for(ids[:count])) for count in (1, TIMED_URI_CALLS))
    each = (few.seconds - one.seconds) / (TIMED_URI_CALLS - 1)
    return replace(few, seconds=one.seconds + each * (len(ids) - 1), requests=len(ids))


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
                lambda some: list(map(uri, some)),
            ),
            "The same as one loop, against a `uri` loop": (
                15,
                [ours("{{ item }}") | {"loop": names}],
                lambda some: [uri("{{ item }}") | {"loop": some}],
            ),
        }
        for title, (times, tasks, baseline) in shapes.items():
            contestants = partial(play, site, ansible, tasks), partial(extended, site, ansible, baseline, ids)
            yield faster(title, *medians(rounds, *contestants), times)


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
