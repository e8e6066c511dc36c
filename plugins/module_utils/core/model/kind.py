"""A kind of object, and how to read and write it. Its modules, bulk apply, export and audit all follow from that."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ..client import Client
from ..errors import Failure, NotUnderstood
from ..fields.compounds import Set
from ..fields.scalars import Record
from .change import Change
from .declaration import Declaration
from .effects import Effect, effects_of_fields

C = TypeVar("C", bound=Client)
Row = TypeVar("Row")
LAST_STAGE = float("inf")  # Deletions run last, in reverse dependency order.


class Content(NamedTuple):
    """Something that would go with its container. `kind` and `id` are those of its own record, if it has one."""

    kind: str
    id: str
    name: str
    inside: Iterable[Any] = ()  # Its own Contents. Give a generator: it runs only if they would go too.
    label: str = ""  # Its whole name, where that is not the container's followed by `name`.
    objects: int = 1  # How many it stands for.
    incidental: bool = False  # It is guarded like the rest, but the deletion needs no `force` for it.


class Kind(Declaration, ABC, Generic[C]):
    """A record is a dictionary of an object's fields, with an `id` that is unique in its kind.

    Its other keys are returned to the user too, unless they begin with an underscore. These have a meaning:

    - `_protected` says why the object is never deleted, exported or called unmanaged ("it is built in").
    - `_exported_fields` names the fields of a protected object that are exported all the same.
    - `_odd` says why it cannot be understood ("it has no service"). It is spared, left out and reported.
    - `_label` names an odd object whose key cannot be read.
    - `_alias` is another label by which `ignore` and `protect` know it, such as one that namesakes share.
    - `_kept` maps a Set field to the items that `exclusive` and `prune` must leave, such as the API account's access.
    - `_follows` marks an access list that is just what it inherits.
    - `_as_read` keeps the true values of fields that resolve() replaced with what earlier writes will make of them.
    - `_exported_empty` marks an attached object whose emptiness says something, such as a folder closed to all.
    - `_notable` marks an empty access list that is unmanaged without an entry, as that of a file in a public folder.
    """

    service: ClassVar[type[Client]]

    def __init__(self, client: C, declared: Mapping[str, Sequence[Record]]) -> None:
        self.client = client
        self.declared = declared  # All that this task declares, by the name of its kind.
        # The file speaks for all access in the tenant, as an export does with `other_access: inherited`.
        self.covers_all_access = False

    # Reading. Absence must be proven: give nothing for a missing parent, and raise on any doubt.

    @abstractmethod
    def list_all(self) -> Iterable[Record]:
        """Every object in the tenant. Fields that cost a request per object can wait for complete()."""

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        """At least the objects that the entries name, for an API that can filter. Matching is not its job."""
        return self.everything()

    def lists_early(self, entries: Sequence[Record], *, everything: bool) -> bool:
        """Whether to read everything() first, beside other kinds' listings. `everything` says it is needed."""
        return False

    def select(self, filters: Record) -> Iterable[Record]:
        """At least the objects that pass an info module's filters."""
        if not all(name in filters for name in self.key) and self.alternate_key not in filters:
            return self.everything()
        return self.find([filters if self.identity(filters) is None else filters | self.key_of(filters)])

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        """Those of the fields that the listing left out. Runs for several objects at once."""
        return {}

    def contents(self, record: Record) -> Iterable[Content]:
        """What deleting the object would take along, which needs `force`."""
        return ()

    def count(self) -> int:
        """How many objects the tenant holds, for a limit that is a share."""
        return len(self.everything())

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        """Cheaply found objects that unmatched entries may have meant, beyond those that were read anyway."""
        return ()

    def hidden_by_roles(self) -> str:
        """For `doctor`: what listings leave out, with no refusal, because of the account's roles."""
        return ""

    # Judging, before the first write.

    def unsupported(self, options: Record) -> str:
        """Why this server cannot take the options, or has no such kind at all. Empty if nothing is lacking."""
        return ""

    def may_match(self, entry: Record, record: Record) -> bool:
        """False for a record that has the entry's key and yet is never the object that it means."""
        return True

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        """Values of an entry or a record that outlast a rename, such as an employee number, by what to call them."""
        return {}

    def caveats(self, entry: Record, record: Record) -> Iterable[str]:
        """Warnings about an object that an entry names or an export holds, even if nothing differs: "is canceled"."""
        return ()

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """The entry in the terms in which records are written, if that takes a request. Raises Invalid or Missing."""
        return entry

    def check(self, change: Change) -> None:
        """Raises Invalid, Missing, Incomparable or Blocked for a change that cannot be made."""
        return

    def side_effect(self, change: Change) -> str:
        """Why the difference may only follow from other objects. It is then listed as unmanaged, unless pruned."""
        return ""

    def effects(self, change: Change) -> Iterable[Effect]:
        """What a reviewer must know of a change. Add what its fields do not show, such as access that it hands down."""
        return effects_of_fields(change)

    def not_restored(self, change: Change) -> str:
        """What an object lacks when undo creates it again, besides its id, its history and its secrets."""
        return ""

    def pruned(self, record: Record) -> Record:
        """The entry that stands for an undeclared object. An attached one cannot go, so it is emptied."""
        if not self.attached:
            return self.key_of(record) | {"state": "absent"}
        entry = self.key_of(record) | {"state": "present"}
        for name, field in self.fields.items():
            if isinstance(field, Set) and not field.derived:
                entry |= {name: [], field.exclusive or "exclusive": True}
        return entry

    def inheriting(self, record: Record) -> Record:
        """The entry that `other_access: inherited` stands for. Unlike pruning, it may give back what a parent has."""
        return self.pruned(record)

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        """What an export holds for the object, given the entry that follows from its fields."""
        return entry

    # Writing. Reading back, and waiting after an unclear reply, are done for it.

    def stage(self, change: Change) -> float:
        """Lower stages come first, whatever their kinds: so an upload can wait for its folder's access."""
        return LAST_STAGE if change.action == "delete" else 0

    def waits_for(self, change: Change) -> Iterable[tuple[type[Declaration], Record]]:
        """Objects, by kind and key, whose changes must succeed first. Those that it refers to need no mention."""
        return ()

    def lane(self, change: Change) -> Hashable:
        """Changes in one lane are written in turn, and lanes side by side. Give the change itself if any two may."""
        return None

    def independent(self, change: Change) -> bool:
        """Whether it may be written beside other kinds' independent changes. References and stages still hold."""
        return False

    def repeatable(self, change: Change) -> bool:
        """Whether it does no harm to arrive twice. Others are not sent again once they may have arrived."""
        return change.action != "create"

    def write(self, changes: Sequence[Change]) -> None:
        """Override it, with `batch_size`, for an API with batch calls. All the changes delete, or none does."""
        for change in changes:
            getattr(self, "update" if self.attached else change.action)(change)

    def create(self, change: Change) -> None:
        raise Failure(f"the API cannot create {self.plural}")

    def update(self, change: Change) -> None:
        raise Failure(f"the API cannot change {self.plural}")

    def delete(self, change: Change) -> None:
        raise Failure(f"the API cannot delete {self.plural}")

    # For all kinds to use.

    def everything(self) -> list[Record]:
        return self.client.remember((self.name, "all"), lambda: list(self.list_all()))

    def records_of(
        self, rows: Iterable[Row], record: Callable[[Row], Record], label: Callable[[Row], str]
    ) -> list[Record]:
        """A record for each row. A row that is not understood becomes an odd one, unless no row of several is."""
        records, errors = [], []
        for row in rows:
            try:
                records.append(record(row))
            except NotUnderstood as error:
                errors.append(error)
                records.append({"id": f"odd {len(errors)} {label(row)}", "_label": label(row), "_odd": str(error)})
        if len(errors) == len(records) > 1:
            raise errors[0]
        return records
