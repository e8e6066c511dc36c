"""The routes and reply keys that no source confirms. The `overrides` option replaces any of them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..errors import Invalid, suggestion
from .replies import not_understood


class Inferred(dict[str, str]):
    def __init__(self, guesses: Mapping[str, str], overrides: Mapping[str, str]) -> None:
        for name in overrides:
            if name not in guesses:
                hint = suggestion(name, guesses) or f" It takes {', '.join(guesses)}."
                raise Invalid(f"overrides has no '{name}'.{hint}")
        super().__init__({**guesses, **overrides})

    def hint(self, name: str, what: str = "key") -> str:
        """To follow a message about a guess that may be wrong."""
        return f" (set overrides.{name} to the right {what})"

    def pick(self, reply: Any, name: str, kind: type | tuple[type, ...] = object) -> Any:
        """As replies.pick(), under an inferred key."""
        key = self[name]
        if not isinstance(reply, Mapping) or reply.get(key) is None or not isinstance(reply[key], kind):
            raise not_understood(f"'{key}'{self.hint(name)}", reply)
        return reply[key]
