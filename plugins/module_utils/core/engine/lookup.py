"""Finds the objects that entries name. Matching is exact, and happens here rather than in the service."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from ..errors import Expired, Failure, Incomparable, NotUnderstood, Refused
from ..fields.scalars import Record
from ..model.entries import told_apart
from ..model.entry import Entry
from ..model.kind import Kind

Progress = Callable[[str], None]


def read(kind: Kind[Any], entries: Sequence[Record], *, everything: bool = False) -> list[Record]:
    """Copies of the records that may matter to the entries, each once."""
    return [dict(record) for record in read_originals(kind, entries, everything=everything)]


def read_originals(kind: Kind[Any], entries: Sequence[Record], *, everything: bool = False) -> list[Record]:
    """As read(), for a caller that changes none of them: the client may remember these very records."""
    formers = [former for entry in entries if (former := kind.former(entry))]
    named = [_with_key(kind, entry) for entry in entries]
    found = [*(kind.everything() if everything else ()), *(kind.find(named + formers) if entries else ())]
    return list({record["id"]: record for record in found}.values())


def _with_key(kind: Kind[Any], entry: Record) -> Record:
    """With the parts of its key that are assumed."""
    if all(name in entry for name in kind.key) or kind.identity(entry) is None:
        return entry
    return entry | kind.key_of(entry)


def completes(kind: Kind[Any]) -> bool:
    """Whether its listing may leave fields out."""
    return type(kind).complete is not Kind.complete


def overlooked(kind: Kind[Any], missing: Sequence[Record], known: Collection[Record]) -> list[Record]:
    """What a second look for the missing entries finds. It is made only if a listing could have hidden something."""
    client = kind.client
    if not missing or not client.listings.unconfirmed:
        return []
    remembered = client.memory
    client.forget()
    with client.listings.confirming():
        ids = {record["id"] for record in known}
        new = [record for record in read(kind, missing) if record["id"] not in ids]
    if not new:  # The earlier reads were sound, so they need not be made again.
        client.memory = client.memory | remembered
    return new


def concerns_one_object(error: Failure) -> bool:
    """Whether other reads may still work after this one failed."""
    if isinstance(error, Refused):
        return not isinstance(error, Expired) and error.status not in (401, 429)
    return isinstance(error, (NotUnderstood, Incomparable))


def complete(kind: Kind[Any], needs: Iterable[tuple[Record, Collection[str]]], progress: Progress) -> None:
    """Adds to each record those of its needed fields that the listing left out.

    An object whose details cannot be read, as when it has just been deleted, becomes odd. If none of several can be
    read, the fault is not theirs, and is raised.
    """
    if not completes(kind):
        return
    gaps = [(record, {name for name in names if name not in record}) for record, names in needs]
    gaps = [(record, missing) for record, missing in gaps if missing and not record.get("_odd")]
    errors = []

    def details_of(gap: tuple[Record, set[str]]) -> Record:
        try:
            return kind.complete(*gap)
        except Failure as error:
            if not concerns_one_object(error):
                raise
            errors.append(error)
            return {"_odd": str(error)}

    for done, ((record, _missing), details) in enumerate(zip(gaps, kind.client.each(details_of, gaps), strict=True), 1):
        record.update(details | record)
        if details.get("_odd"):
            record["_odd"] = details["_odd"]
        progress(f"read {done} of {len(gaps)} {kind.plural}")
    if len(errors) == len(gaps) > 1 and not isinstance(errors[0], Incomparable):
        raise errors[0]


class Index:
    def __init__(self, kind: Kind[Any], records: Iterable[Record]) -> None:
        self.kind = kind
        self.by_key_alone = not (kind.alternate_key or kind.distinguished_by) and type(kind).may_match is Kind.may_match
        self.by_id: dict[str, Record] = {}
        self.by_key: dict[Any, list[Record]] = {}
        self.by_alternate: dict[Any, list[Record]] = {}
        self.by_former_label: dict[str, list[Record]] = {}
        for record in records:
            self.by_id[record["id"]] = record
            identity = kind.identity(record)
            if identity in self.by_key:
                self.by_key[identity].append(record)
            else:
                self.by_key[identity] = [record]  # Smaller than a list that was appended to.
            if "_former_label" in record:
                self.by_former_label.setdefault(record["_former_label"], []).append(record)
            if alternate := self.alternate(record):
                self.by_alternate.setdefault(alternate, []).append(record)

    def alternate(self, values: Record) -> Any:
        name = self.kind.alternate_key
        return self.kind.fields[name].key(values[name]) if name and values.get(name) else None

    def named(self, values: Record | None) -> list[Record]:
        identity = self.kind.identity(values) if values is not None else None
        return self.by_key.get(identity, []) if identity is not None else []

    def holds(self, values: Record) -> bool:
        return bool(self.named(values) or self.alternate(values) in self.by_alternate)

    def candidates(self, entry: Entry) -> list[Record]:
        """The objects that the entry may mean."""
        if entry.pruned_id is not None:
            return [self.by_id[entry.pruned_id]] if entry.pruned_id in self.by_id else []
        values = entry.values
        if self.by_key_alone and not self.kind.former(values):
            return self.named(values)
        alternate = self.alternate(values)
        if alternate in self.by_alternate:
            return self.by_alternate[alternate]
        if alternate and not entry.present:  # A namesake may be corrected, but never deleted in its place.
            return []
        records = self.named(values)
        if former := self.kind.former(values):
            records = records + self.named(former)
            if "previous_path" in values:  # It may spell a container by the name that this plan takes from it.
                records += self.by_former_label.get(self.kind.label(former), [])
            records = list({record["id"]: record for record in records}.values())
        records = [record for record in records if self.kind.may_match(values, record)]
        if len(records) == 1 and entry.present and not entry.has_namesake:
            return records
        alike = [record for record in records if not told_apart(type(self.kind), values, record)]
        # Beside several namesakes, one that differs from them all is more likely an edit than yet another.
        return alike if alike or not entry.present or entry.has_namesake else records

    def match(self, entry: Entry) -> Record | None:
        return self.only(self.candidates(entry))

    def only(self, matches: list[Record]) -> Record | None:
        """Raises Incomparable rather than choose between two."""
        if len(matches) > 1:
            both = " and ".join(f"'{self.kind.label(record)}' (id {record['id']})" for record in matches)
            telling = dict.fromkeys(filter(None, (*self.kind.distinguished_by, self.kind.alternate_key)))
            hint = f", or tell them apart by {' or '.join(telling)}" if telling else ""
            raise Incomparable(f"matches {both}: rename or remove all but one in the console{hint}")
        return matches[0] if matches else None

    def indistinguishable(self, record: Record) -> bool:
        """Whether no entry could name this object and no other."""
        if len(self.by_key) == len(self.by_id):  # No two share a key.
            return False
        if self.alternate(record) and len(self.by_alternate[self.alternate(record)]) == 1:
            return False
        return any(
            other is not record and not told_apart(type(self.kind), record, other) for other in self.named(record)
        )
