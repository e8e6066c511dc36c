"""The memory that moving a large file costs."""

from __future__ import annotations

import filecmp
from functools import partial

from tests.benchmarks.measuring import Row, medians, play
from tests.support.site import Site

MOST_EXTRA_MEGABYTES = 100


def large_transfer(ansible, rounds, size=2**30):
    def there_and_back(length):
        src, dest = ansible.directory / "src", ansible.directory / "dest"
        with src.open("wb") as file:
            file.truncate(length)
        dest.unlink(missing_ok=True)
        document = {"room": "Deal", "path": "Archive.bin"}
        tasks = [
            {"driftless.saas.workspaces_document": document | {"src": str(src), "timeout": 300}},
            {"driftless.saas.workspaces_download": document | {"dest": str(dest)}},
        ]
        with Site("workspaces") as site:  # A new one each time, so that its copies do not pile up on disk.
            site.tenant.add_room("Deal")
            sample = play(site, ansible, tasks, changed=2)
        assert filecmp.cmp(src, dest, shallow=False)
        return sample

    ours, baseline = medians(rounds, partial(there_and_back, size), partial(there_and_back, 1))
    extra = ours.megabytes - baseline.megabytes
    title = f"Upload and download of a {size / 2**20:,.0f} MB Workspaces document, against 1 byte"
    met = extra < MOST_EXTRA_MEGABYTES and ours.logins == 1
    yield Row(title, ours, baseline, f"{round(extra)} MB more", f"under {MOST_EXTRA_MEGABYTES} MB more", met)
