"""What can go wrong. Each becomes a task failure once, at the edge of the module."""

from __future__ import annotations

import os
import re
import traceback
from collections.abc import Iterable
from difflib import get_close_matches

MOST_LISTED = 50
FEW = 5  # Up to this many problems of one kind are each listed in full.
LONGEST_VALUE = 300
UNFORESEEN = "the collection met an error that it did not foresee"

_QUOTED = re.compile(r"(?<!\w)'.*?'(?!\w)", re.DOTALL)
_LINE = re.compile(r"(?:, line |:)(\d+)(?:, \w+ entry \d+)?: |(entry \d+): ")
_SUGGESTION = re.compile(r" Did you mean '.*?'\?")


class Failure(Exception):
    """Its message is for the user: what happened, and what to do about it."""


class Invalid(Failure):
    """A mistake in what the user declared. Found before the first write, and reported with all the others."""


class Missing(Invalid):
    """A parent or a reference is proven not to exist. A single module in check mode goes on past it."""

    def __init__(self, message: str, option: str = "") -> None:
        super().__init__(message)
        self.option = option  # Whose references the message covers, so that they are not reported again.


class Incomparable(Invalid):
    """The tenant keeps one entry from being compared, as two namesakes do. The other entries go on."""


class Gone(Incomparable):
    """The entry's object is proven not to exist, and the entry cannot create it."""


class Vanished(Gone):
    """An export recorded an object that the API cannot create, and it is gone. An audit reports it, an apply warns."""


class NotUnderstood(Failure):
    """A reply, or one row of it, has a shape that the client does not know."""


class Blocked(Failure):
    """Drift that the API cannot correct. Check mode reports it; a real run fails before its first write."""


class Refused(Failure):
    """The service understood a request and said no, so nothing was written by it."""

    def __init__(self, message: str, status: int = 0, code: str = "") -> None:
        super().__init__(message)
        self.status = status
        self.code = code  # The service's own word for the reason, where it has one.


class Expired(Refused):
    """The service no longer accepts the login that the request carried."""


class Unclear(Failure):
    """No answer that can be trusted came back. A write may or may not have happened."""

    def __init__(self, message: str, *, pending: bool = False) -> None:
        super().__init__(message)
        self.pending = pending  # The service may still be working on it.


class Fatal(Failure):
    """Every later request would fail the same way: a refused login, a bad certificate, a dead server."""


class Stopped(Fatal):
    """The work is ending, so a request was not sent."""

    def __init__(self) -> None:
        super().__init__("the task was stopped")


def explained(error: Exception) -> str:
    """The text of an unforeseen error could hold a secret in any spelling, so only its place is shown."""
    if isinstance(error, Failure):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)[-4:]
    places = " > ".join(f"{os.path.basename(frame.filename)}:{frame.lineno}" for frame in frames)
    return f"{UNFORESEEN} ({type(error).__name__} at {places}). Please report this message"


def suggestion(word: object, known: Iterable[str]) -> str:
    """The sentence to put after "no such thing", or nothing."""
    spellings = {name.casefold(): name for name in known}
    near = get_close_matches(str(word).casefold(), spellings, n=1, cutoff=0.7)
    return f" Did you mean '{spellings[near[0]]}'?" if near else ""


def listing(problems: list[str], heading: str) -> str:
    """One problem stands alone. Several are counted under the heading, with one item for a fault that many share."""
    if len(problems) == 1:
        return _shortened(problems[0])
    groups = _grouped(problems)
    items = [_summary(group) for group in groups[:MOST_LISTED]]
    if hidden := sum(map(len, groups[MOST_LISTED:])):
        items.append(f"and {hidden} more")
    return "\n- ".join([f"{len(problems)} {heading}:", *items])


def _grouped(problems: list[str]) -> list[list[str]]:
    """Problems are alike if they differ only in numbers and quoted values. Groups keep the order of their first."""
    alike: dict[str, list[int]] = {}
    for index, problem in enumerate(problems):
        wording = re.sub(r"\d+", "", _QUOTED.sub("''", _SUGGESTION.sub("", problem)))
        alike.setdefault(wording, []).append(index)
    groups = []
    for indexes in alike.values():
        groups += _by_repeated_values(problems, indexes) if len(indexes) > FEW else [[index] for index in indexes]
    return [[problems[index] for index in group] for group in sorted(groups)]


def _by_repeated_values(problems: list[str], indexes: list[int]) -> list[list[int]]:
    """A quoted value that varies little, such as an attribute's name, tells one fault from another."""
    values = [_values(problems[index]) for index in indexes]
    telling = [place for place, column in enumerate(zip(*values, strict=False)) if len(set(column)) <= FEW]
    groups: dict[tuple[str, ...], list[int]] = {}
    for index, quoted in zip(indexes, values, strict=True):
        groups.setdefault(tuple(quoted[place] for place in telling), []).append(index)
    return list(groups.values())


def _values(problem: str) -> list[str]:
    return _QUOTED.findall(_SUGGESTION.sub("", problem))


def _summary(group: list[str]) -> str:
    first, *others = group
    if not others:
        return _shortened(first)
    examples = []
    for problem in others[: FEW - 1]:
        place = _LINE.search(problem)
        words = [place[2] or f"line {place[1]}"] if place else []
        words += [value for value in _values(problem) if value not in _values(first)][:2]
        examples.append(" ".join(words))
    shown = ", ".join(filter(None, examples))
    return _shortened(f"{first}\n  {len(group)} like this{f', also {shown}' if shown else ''}")


def _shortened(text: str) -> str:
    """A long value is left out whole: half a secret would not be recognised, and so not be hidden."""
    return _QUOTED.sub(lambda match: match[0] if len(match[0]) <= LONGEST_VALUE else "(a long value)", text)
