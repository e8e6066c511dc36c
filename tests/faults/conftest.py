from __future__ import annotations

from collections import Counter, defaultdict

COLUMNS = ("requests", "runs", "ended right", "failed truthfully", "killed")


def pytest_terminal_summary(terminalreporter):
    """The counts that docs/faults.md quotes."""
    totals = defaultdict(Counter)
    for report in terminalreporter.stats.get("passed", ()):
        if tally := dict(report.user_properties).get("faults"):
            totals[tally["suite"]].update(tally["outcomes"], runs=sum(tally["outcomes"].values()))
            totals[tally["suite"]]["requests"] = tally["requests"]
    if totals:
        terminalreporter.section("faults")
        terminalreporter.line(f"| Service | {' | '.join(map(str.capitalize, COLUMNS))} |")
        terminalreporter.line("| --- " * (len(COLUMNS) + 1) + "|")
    for suite, counts in sorted(totals.items()):
        terminalreporter.line(f"| {suite} | {' | '.join(str(counts[name]) for name in COLUMNS)} |")
