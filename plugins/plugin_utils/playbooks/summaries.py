"""What the playbooks without a report say at their end."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...module_utils.core.errors import Failure
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan import described
from ...module_utils.core.model.plan_text import printable

MOST_NAMED = 20
NEXT_STEPS = """\
Next, commit {directory}, and edit it. Then:
  ansible-playbook driftless.saas.validate -e config_dir={directory}
  ansible-playbook driftless.saas.plan -e config_dir={directory}
  ansible-playbook driftless.saas.apply -e config_dir={directory} -e plan_file={plan}
And every night:
  ansible-playbook driftless.saas.audit -e config_dir={directory}"""


def unrecorded(error: Failure) -> str:
    return f"this run has no full record, so it cannot be undone: {error}"


def limits_of_undo(result: Record) -> Iterator[str]:
    yield from _named("cannot be undone in full", result.get("cannot_undo", ()))
    yield from _named("changed since, so left alone", result.get("changed_since", ()))


def lines(command: str, result: Record, check_mode: bool) -> Iterator[str]:
    """Of one service that did not fail."""
    counts = ", ".join(f"{number:,} {plural}" for plural, number in result.get("counts", {}).items())
    if command == "validate":
        yield f"sound: {counts}"
    elif command == "accept":
        yield from _named("would be accepted" if check_mode else "accepted", result.get("accepted", ()))
        yield from _named("left for you to edit", result.get("left", ()))
        if not result.get("accepted") and not result.get("left"):
            yield "nothing to accept"
    elif not result["changed"]:
        yield f"{result['dest']} is up to date: {counts}"
    else:
        yield f"{'would write' if check_mode else 'wrote'} {result['dest']}: {counts}"


def _named(heading: str, noted: Sequence[Record]) -> Iterator[str]:
    """Objects that share a reason share a line."""
    groups: dict[tuple[str, str], list[str]] = {}
    for each in noted:
        groups.setdefault((each["kind"], each.get("reason") or each.get("what", "")), []).append(each["name"])
    lines = []
    for (kind, reason), (first, *others) in groups.items():
        names = ", ".join([described(kind, first), *(f"'{name}'" for name in others[: MOST_NAMED - 1])])
        more = f" and {len(others) + 1 - MOST_NAMED:,} more" if len(others) >= MOST_NAMED else ""
        lines.append(f"  {printable(names)}{more}: {printable(reason)}")
    if lines:
        yield "\n".join([f"{heading}:", *lines])
