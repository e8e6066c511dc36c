"""The kind of field that holds the language of a meeting or a user."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..core.fields.scalars import Text

SHORT_CODES = {"eng": "en", "fre": "fr", "ger": "de", "jpn": "ja", "kor": "ko"}


@dataclass(kw_only=True)
class Language(Text):
    """Connect takes two codes for some languages, and gives back one."""

    ignore_case: bool = True
    clearable: bool = False
    pattern: str | None = "[A-Za-z]{2,3}([-_][A-Za-z0-9]+)?"
    rule: str = "be a code such as en or fr"

    def parse(self, value: Any) -> Any:
        code = super().parse(value)
        return code.lower() if code.isalpha() else code

    def key(self, value: Any) -> Any:
        code = super().key(value)
        return SHORT_CODES.get(code, code)
