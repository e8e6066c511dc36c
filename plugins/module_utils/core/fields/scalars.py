"""Kinds of field that hold one value. A field's kind says how it is read, compared and shown."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from ..errors import Invalid, suggestion

Record = dict[str, Any]
Address = tuple[str, ...]
Visitor = Callable[["Field", Address], Address]

AS_IS = "as_is"  # {as_is: TEXT} names a value that the service holds, though its field's rules would refuse it.
SELF = "self"  # In `refers`: the kind that is being declared.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(kw_only=True)
class Field:
    """Used as it is, any value, compared exactly."""

    type: ClassVar[str] = "raw"

    required: bool = False
    needed: bool = False  # Required to create the object.
    fixed: bool = False  # Set at creation only. A later difference is drift that the API cannot correct.
    derived: bool = False  # Worked out by Kind.resolve(), not typed by the user.
    exported: bool = True
    access: bool = False  # It decides who can do what. In a Set, each item is somebody who can.
    lazy: bool = False  # It costs requests, so a state module reads and returns it only when it is declared.
    default: Any = None  # For settings. Options that describe the object have none.
    assumed: Any = None  # For a part of the key: stands in for it to find or create the object, never to move it.
    refers: tuple[Any, ...] = ()  # The value names an object of one of these kinds.
    within: tuple[str, ...] = ()  # The options that hold the first parts of that object's key.

    def spec(self) -> Record:
        """The option as Ansible's argument spec has it."""
        given = {"required": self.required or None, "default": self.default}
        return {"type": self.type} | {name: value for name, value in given.items() if value is not None}

    def parse(self, value: Any) -> Any:
        """The normal form of what a user gave, as a typed value or as text from a file. Raises Invalid."""
        return value

    def takes_as_is(self) -> bool:
        return False

    def declarable(self, value: Any) -> Any:
        """A value that the service holds, as a file must give it. Raises Invalid if no file can."""
        try:
            return self.parse(value)
        except Invalid:
            if not value or not self.takes_as_is() or not isinstance(value, (str, list)):
                raise
        return {AS_IS: value}

    def can_be_set_to(self, value: Any) -> bool:
        return True

    def settle(self, value: Any, options: Record) -> Any:
        """Finish a value that depends on a neighbouring option."""
        return value

    @cached_property
    def settles(self) -> bool:
        """Few fields do, and a large table need not ask the others."""
        return type(self).settle is not Field.settle

    def key(self, value: Any) -> Any:
        """Equal for values that mean the same. None, for "not set", means the same as empty."""
        return value

    def same(self, one: Any, other: Any) -> bool:
        return one == other or self.key(one) == self.key(other)

    def merged(self, current: Any, wanted: Any, options: Record) -> Any:
        """What the service should hold once `wanted` is applied."""
        return wanted

    def shown(self, before: Any, after: Any) -> tuple[Any, Any]:
        """A difference as a report may show it."""
        return before, after

    def segments(self, value: Any) -> Address:
        return () if value in (None, "") else (str(value),)

    def visit(self, value: Any, visitor: Visitor) -> Any:
        """Pass each reference in the value through the visitor, which may rename it."""
        return visitor(self, (value,))[0] if self.refers and value else value

    def targets(self) -> tuple[Any, ...]:
        return self.refers


@dataclass(kw_only=True)
class Text(Field):
    """Outer white space, line endings and Unicode composition make no difference."""

    type = "str"

    ignore_case: bool = False
    choices: Sequence[str] = ()
    longest: int | None = None
    pattern: str | None = None
    rule: str = ""  # The pattern in words, to follow "must".
    clearable: bool = True

    def spec(self) -> Record:
        return super().spec() | ({"choices": list(self.choices)} if self.choices else {})

    def parse(self, value: Any) -> Any:
        text = value.strip() if isinstance(value, str) and value.isprintable() else _tidy(_text(value))
        if self.choices:
            return text if text in self.choices else self._choice(text)
        if not text and (self.required or self.needed or not self.clearable):
            raise Invalid("cannot be empty")
        if self.longest and len(text) > self.longest:
            raise Invalid(f"must have at most {self.longest} characters, not {len(text)}")
        if self.pattern and text and not self._compiled.fullmatch(text):
            raise Invalid(f"must {self.rule}, unlike '{text}'")
        return text

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern or "")

    def key(self, value: Any) -> Any:
        if isinstance(value, str) and value.isascii() and "\r" not in value:
            text = value.strip()
        else:
            text = unicodedata.normalize("NFC", _tidy("" if value is None else str(value)))
        # Not casefold(), by which "weiß" and "weiss" would be one person.
        return text.lower() if self.ignore_case and not text.islower() else text

    def takes_as_is(self) -> bool:
        return True

    def can_be_set_to(self, value: Any) -> bool:
        return not self.choices or value in self.choices

    def _choice(self, text: str) -> str:
        for choice in self.choices:
            if choice.casefold() == text.casefold():
                return choice
        raise Invalid(f"must be one of {', '.join(self.choices)}, not '{text}'.{suggestion(text, self.choices)}")


@dataclass(frozen=True)
class UnsetSecret:
    """Stands for {env: NAME} where that variable is not set. It is not text, so it can never be sent."""

    variable: str


@dataclass(kw_only=True)
class Secret(Field):
    """Never shown, returned or exported."""

    type = "str"

    # Names the setting that, at "always", resends a secret that cannot be read back. Without it, it is compared.
    resent_by: str | None = None
    pattern: str | None = None
    rule: str = ""

    def spec(self) -> Record:
        return super().spec() | {"no_log": True}

    def parse(self, value: Any) -> Any:
        if isinstance(value, UnsetSecret):
            return value
        text = _text(value)
        if not text and self.resent_by:
            raise Invalid("cannot be empty")
        if text and self.pattern and not re.fullmatch(self.pattern, text):
            raise Invalid(f"must {self.rule}")
        return text

    def key(self, value: Any) -> Any:
        return value or ""

    def shown(self, before: Any, after: Any) -> tuple[Any, Any]:
        return before and "(hidden)", after and "(hidden, new)"

    def texts(self, value: Any) -> set[str]:
        """What must be masked wherever it turns up, given the value as the user wrote it."""
        return {value} if value else set()


@dataclass(kw_only=True)
class Boolean(Field):
    type = "bool"

    def parse(self, value: Any) -> Any:
        word = str(value).strip().casefold()
        if word in ("true", "yes", "on", "y", "t", "1"):
            return True
        if word in ("false", "no", "off", "n", "f", "0"):
            return False
        raise Invalid(f"must be true or false, not '{value}'")

    def key(self, value: Any) -> Any:
        return None if value in (None, "") else self.parse(value)


@dataclass(kw_only=True)
class Number(Field):
    """A whole number."""

    type = "int"

    least: int | None = None
    most: int | None = None

    def parse(self, value: Any) -> Any:
        number = self.key(value)
        if not isinstance(number, int):
            raise Invalid(f"must be a whole number, not '{value}'")
        if self.least is not None and number < self.least:
            raise Invalid(f"must be at least {self.least}, not {number}")
        if self.most is not None and number > self.most:
            raise Invalid(f"must be at most {self.most}, not {number}")
        return number

    def key(self, value: Any) -> Any:
        text = "" if value is None else str(value).strip()
        # "1.000" is left as text: it is a thousand in much of the world.
        match = re.fullmatch(r"([+-]?[0-9]{1,18})(\.00?)?", text)
        return int(match[1]) if match else text


@dataclass(kw_only=True)
class Rate(Field):
    """So many a second."""

    type = "float"

    def parse(self, value: Any) -> Any:
        if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]+", str(value).strip()):
            raise Invalid(f"must be a number such as 10 or 0.5, not '{value}'")
        return float(value)


@dataclass(kw_only=True)
class Path(Field):
    """Text with slashes, or a list when a name holds one."""

    ignore_case: bool = False
    leaf: bool = False  # The last name is the object's own, so the reference is to what holds it.

    @staticmethod
    def of(names: Sequence[str]) -> str | list[str]:
        return list(names) if any("/" in name for name in names) else "/".join(names)

    def parse(self, value: Any) -> Any:
        names = value if isinstance(value, list) else _text(value).strip().strip("/").split("/")
        names = [] if names == [""] else [_tidy(_text(name)) for name in names]
        if not all(names):
            raise Invalid(f"must not hold an empty name, unlike '{value}'")
        if not names and (self.required or self.leaf):
            raise Invalid("cannot be empty")
        return self.of(names)

    def takes_as_is(self) -> bool:
        return True

    def segments(self, value: Any) -> Address:
        return tuple(value if isinstance(value, list) else filter(None, (value or "").split("/")))

    def key(self, value: Any) -> Any:
        return tuple(map(Text(ignore_case=self.ignore_case).key, self.segments(value)))

    def visit(self, value: Any, visitor: Visitor) -> Any:
        names = self.segments(value)
        cut = len(names) - self.leaf
        return self.of(visitor(self, names[:cut]) + names[cut:]) if self.refers and cut > 0 else value


@dataclass(kw_only=True)
class LocalFile(Field):
    """A file to read. In a configuration file, a relative one is relative to that file."""

    type = "path"

    def parse(self, value: Any) -> Any:
        return os.path.expanduser(_text(value))


def _text(value: Any) -> str:
    if isinstance(value, (bool, float)):
        raise Invalid(f"must be text, but YAML read it as a {type(value).__name__}: put it in quotes")
    if not isinstance(value, (str, int)):
        raise Invalid(f"must be text, not a {'list' if isinstance(value, list) else 'dictionary'}")
    if UNPRINTABLE.search(str(value)):
        raise Invalid("must not hold control characters")
    return str(value)


def _tidy(text: str) -> str:
    return (re.sub("\r\n?", "\n", text) if "\r" in text else text).strip()
