"""A place made by mistake stays for ever, so one that is nearly another is refused before it is made."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..core.fields.scalars import Record, Text
from ..core.fields.spelling import visible
from .listed import grouped
from .tree import PARENT, TreeKind

# Other signs count: "Level -1" is not "Level 1", nor is "1.1" the same as "11".
IGNORED = re.compile(r"[\s'`\u02bc\u2018\u2019\u0300-\u036f]|(?<=[^\W\d])-(?=[^\W\d])")
DASHES = re.compile(r"[\u2010-\u2015\u2212]")


def near_name(name: str) -> str:
    """Equal for names that differ only in case, accents, spaces, apostrophes or a hyphen between words."""
    return IGNORED.sub("", DASHES.sub("-", unicodedata.normalize("NFKD", visible(name).casefold())))


def near_key(place: Record) -> tuple[object, str] | None:
    """Equal for siblings with nearly one name."""
    return (PARENT.key(place.get("parent")), near_name(place["name"])) if "name" in place else None


def code_of(place: Record) -> str:
    return Text().key(place.get("branch_code"))


class Twins:
    """Judges new places against those that exist, as the declared ones will leave them, and against each other."""

    def __init__(self, kind: TreeKind, declared: Sequence[Record]) -> None:
        self.kind = kind
        present = [entry for entry in declared if entry["state"] == "present"]
        strict = [entry for entry in present if not entry.get("allow_twin")]
        self.by_name, self.by_code = grouped(strict, near_key), grouped(strict, code_of)
        self.renamed = {kind.identity(kind.before_renames(key)) for entry in present if (key := kind.former(entry))}
        self.declared_codes: dict[object, set[str]] = {}  # By the identity that the place has before this run.
        for entry in present:
            if "branch_code" in entry:
                for key in filter(None, (entry, kind.former(entry))):
                    self.declared_codes.setdefault(kind.identity(kind.before_renames(key)), set()).add(code_of(entry))

    def problem(self, new: Record, near_siblings: Sequence[Record], code_holders: Sequence[Record]) -> str:
        """Names the twin, if there is one."""
        kind, code = self.kind, code_of(new)
        for place in code_holders:
            if code in self.declared_codes.get(kind.identity(place), {code}):
                return f"{kind.describe(place)} has the same branch code"
        for place in near_siblings:
            if kind.identity(place) not in self.renamed and not self._is_declared_namesake(new, place):
                return f"{kind.describe(place)} has nearly the same name"
        for entries, likeness in (
            (self.by_code.get(code, []) if code else [], "the same branch code"),
            (self.by_name.get(near_key(new), []), "nearly the same name"),
        ):
            if other := next((entry for entry in entries if kind.identity(entry) != kind.identity(new)), None):
                return f"{kind.describe(other)} is declared too, with {likeness}"
        return ""

    def _is_declared_namesake(self, new: Record, place: Record) -> bool:
        """Two entries with one name and two branch codes say plainly that two places are meant."""
        codes = self.declared_codes.get(self.kind.identity(place), set())
        return Text().same(new["name"], place["name"]) and code_of(place) in codes
