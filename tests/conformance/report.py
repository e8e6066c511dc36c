"""The Markdown that a run prints. It holds no message or value from the service, so it is safe to pass on."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import yaml

from tests.support.playbooks import ROOT

PASSED, FAILED = "passed", "**failed**"


class Row(NamedTuple):
    kind: str
    step: str
    outcome: str
    writes: Sequence = ()


def markdown(run):
    version = yaml.safe_load((ROOT / "galaxy.yml").read_text("utf-8"))["version"]
    outcomes = Counter(row.outcome for row in run.rows)
    ending = ", then interrupted" if run.interruptions else ""
    blocks = [
        f"## Conformance of `{run.scope.suite_name}`",
        f"driftless.saas {version}, {date.today()}: {outcomes[PASSED]} passed, {outcomes[FAILED]} failed{ending}.",
        _table(("Kind", "Step", "Writes", "Outcome"), map(_step_cells, run.rows)),
        _table(("Operation", "Effect", "Replies"), _operation_cells(run.tenant.sent)),
    ]
    if run.left:
        blocks += ["Remove these in the console:", "\n".join(f"- {each}" for each in dict.fromkeys(run.left))]
    else:
        blocks.append("Nothing was left behind.")
    if run.in_doubt:
        blocks.append(f"A write that failed may still arrive. Search the console for `{run.names.prefix}` later.")
    return "\n\n".join(blocks)


def operation(sent):
    """Its name, without the ids that a path or a download puts into it."""
    name = re.sub(r"(?<=/)(?![a-z-]+(?:/|$))[^/]+", "{id}", sent["operation"])
    return re.sub("(?<=^the download) of .*", "", name)


def _step_cells(row):
    writes = dict.fromkeys(f"`{operation(sent)}`" for sent in row.writes)
    return row.kind, row.step, ", ".join(writes), row.outcome


def _operation_cells(requests):
    replies = defaultdict(Counter)
    for sent in requests:
        replies[operation(sent), sent["effect"]][f"HTTP {sent['status']}" if sent["status"] else "no reply"] += 1
    for (name, effect), counts in sorted(replies.items()):
        yield f"`{name}`", effect, ", ".join(f"{reply} ({count})" for reply, count in sorted(counts.items()))


def _table(headings, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows))
