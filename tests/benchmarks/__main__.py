"""Runs each case beside its baseline, and prints the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

from tests.benchmarks import growth, meetings, network, rosters, tables, transfer
from tests.benchmarks.measuring import Row, RunFailed
from tests.support.environment import keep_to_loopback
from tests.support.playbooks import Ansible

TABLES = {
    "Across a network": (network.creations, network.five_services, rosters.connect_users, rosters.collaborate_folders),
    "Against plain Ansible and a script": (meetings.meetings_as_tasks, meetings.meetings_in_bulk),
    "As the job grows": (
        growth.folder_renames,
        growth.blocked_users,
        rosters.users_audited,
        rosters.users_applied,
        rosters.users_at_scale,
        tables.users_from_a_workbook,
        tables.million_rows,
        transfer.large_transfer,
    ),
}
NAMES = [case.__name__ for cases in TABLES.values() for case in cases]


def run(case, rounds):
    """A case that fails does not cost the others their figures."""
    with tempfile.TemporaryDirectory() as directory:
        try:
            for row in case(Ansible(Path(directory)), rounds):
                print(row, flush=True)
        except RunFailed as error:
            print(Row(f"`{case.__name__}`", "", "", "the run failed", "", met=False), flush=True)
            return f"{case.__name__} failed:\n{error}"
    return ""


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--rounds", type=int, default=1, help="take medians, in the cases on loopback")
    parser.add_argument("--only", choices=NAMES, nargs="+", action="extend")
    options = parser.parse_args()
    keep_to_loopback()
    start, failures = time.monotonic(), []
    for heading, cases in TABLES.items():
        if chosen := [case for case in cases if case.__name__ in (options.only or NAMES)]:
            print(f"## {heading}\n\n| Case | Measured | Baseline | Result | Target | Verdict |\n{'| --- ' * 6}|")
            failures += filter(None, (run(case, options.rounds) for case in chosen))
            print()
    versions = f"ansible-core {version('ansible-core')} and Python {sys.version.split()[0]}"
    print(f"Measured with {versions}, in {time.monotonic() - start:.0f} s.")
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main()
