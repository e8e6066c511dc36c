"""The declaration of a kind of object. Its modules, bulk apply, export, check mode and diff all follow from it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from ..client import Client
from ..errors import Failure
from ..fields.scalars import SELF, Address, Field, Path, Record, Secret, Text

if TYPE_CHECKING:
    from .change import Change

C = TypeVar("C", bound=Client)
LAST_STAGE = float("inf")  # It alone goes through the kinds backwards.


class Content(NamedTuple):
    """Something that would go with its container."""

    kind: str
    id: str
    name: str


class Kind(ABC, Generic[C]):
    """A record is a dictionary of an object's fields, with an `id` that is unique in its kind.

    Its other keys are returned to the user too, unless they begin with an underscore. Two of those have a meaning:
    `_protected` says why the object is never deleted or exported ("it is built in"), and `_kept` maps a Set field to
    the items that `exclusive` and `prune` must leave, such as the API account's own access.
    """

    service: ClassVar[type[Client]]
    name: ClassVar[str]
    plural: ClassVar[str]
    fields: ClassVar[Mapping[str, Field]]
    key: ClassVar[tuple[str, ...]]  # The fields that name an object, outermost first.
    alternate_key: ClassVar[str | None] = None  # A field that finds it first, even after a rename or a move.
    settings: ClassVar[Mapping[str, Field]] = {}  # Options that steer the work, such as `force`.
    states: ClassVar[tuple[str, ...]] = ("present", "absent")
    renamable: ClassVar[bool] = True  # `previous_name` is the former last part of the key.
    makes_parents: ClassVar[bool] = False  # The key ends in a Path, whose missing parts are created.
    attached: ClassVar[bool] = False  # It comes with its owner, as permissions do: it is only ever updated.
    exported: ClassVar[bool] = True  # Otherwise only when asked for.
    batch_size: ClassVar[int] = 1

    def __init__(self, client: C, declared: Mapping[str, Sequence[Record]]) -> None:
        self.client = client
        self.declared = declared  # All that this task declares, by the name of its kind.

    # Reading. Absence must be proven: give nothing for a missing parent, and raise on any doubt.

    @abstractmethod
    def list_all(self) -> Iterable[Record]:
        """Every object in the tenant. Fields that cost a request per object can wait for complete()."""

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        """At least the objects that the entries name, for an API that can filter. Matching is not its job."""
        return self.everything()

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

    # Judging, before the first write.

    @classmethod
    def validate(cls, entry: Record) -> Record:
        """Rules between options that need no request. Raises Invalid."""
        return entry

    def unsupported(self, options: Record) -> str:
        """Why this server cannot take the options, or has no such kind at all. Empty if nothing is lacking."""
        return ""

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """The entry in the terms in which records are written, if that takes a request. Raises Invalid or Missing."""
        return entry

    def check(self, change: Change) -> None:
        """Raises Invalid, Missing or Blocked for a change that cannot be made."""
        return

    # Writing. Reading back, and looking again after an unclear reply, are done for it.

    def stage(self, change: Change) -> float:
        """Lower stages come first, whatever their kinds: so an upload can wait for its folder's access."""
        return LAST_STAGE if change.action == "delete" else 0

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

    # What follows from the declaration.

    def everything(self) -> list[Record]:
        return self.client.remember((self.name, "all"), lambda: list(self.list_all()))

    @classmethod
    def options(cls) -> dict[str, Field]:
        options = {name: field for name, field in cls.fields.items() if not field.derived}
        for name in cls.key:
            if options[name].assumed is None and not cls.alternate_key:
                options[name] = replace(options[name], required=True)
        if cls.renamable:
            options["previous_name"] = Text(clearable=False)
        return {**options, **cls.settings, "state": Text(choices=cls.states, default="present")}

    @classmethod
    def readable(cls) -> list[str]:
        return [name for name, field in cls.fields.items() if not isinstance(field, Secret)]

    @classmethod
    def public(cls, record: Record) -> Record:
        """The record as a module returns it."""
        shown = {name: value for name, value in record.items() if not name.startswith("_") and name not in cls.fields}
        return shown | {
            name: cls.fields[name].shown(None, record[name])[1] for name in cls.readable() if name in record
        }

    @classmethod
    def key_of(cls, values: Record) -> Record:
        return {name: values.get(name, cls.fields[name].assumed) for name in cls.key}

    @classmethod
    def identity(cls, values: Record) -> tuple[Any, ...] | None:
        """Equal for two spellings of one key. None if a part is missing."""
        key = cls.key_of(values)
        return None if None in key.values() else tuple(cls.fields[name].key(key[name]) for name in key)

    @classmethod
    def address(cls, values: Record) -> Address:
        return tuple(part for name, value in cls.key_of(values).items() for part in cls.fields[name].segments(value))

    @classmethod
    def at(cls, address: Address) -> Record | None:
        """The key that an address spells, if it has the right length. A Path takes what the other fields leave."""
        values, rest = {}, list(address)
        for position, name in enumerate(cls.key, 1):
            is_path = isinstance(cls.fields[name], Path)
            length = len(rest) - (len(cls.key) - position) if is_path else 1
            if not 0 <= length <= len(rest):
                return None
            values[name], rest = Path.of(rest[:length]) if is_path else rest[0], rest[length:]
        return None if rest else values

    @classmethod
    def former(cls, entry: Record) -> Record | None:
        """The key that `previous_name` spells."""
        if "previous_name" not in entry or entry.get("state") != "present" or cls.identity(entry) is None:
            return None
        return cls.at((*cls.address(entry)[:-1], entry["previous_name"]))

    @classmethod
    def label(cls, values: Record) -> str:
        if cls.identity(values) is None and cls.alternate_key:
            return str(values.get(cls.alternate_key))
        return "/".join(cls.address(values))

    @classmethod
    def describe(cls, values: Record) -> str:
        return f"{cls.name.replace('_', ' ')} '{cls.label(values)}'"

    @classmethod
    def targets(cls, field: Field) -> list[type[Kind[Any]]]:
        return [cls if target == SELF else target for target in field.targets()]
