"""How two names can differ while a person takes them for one."""

from __future__ import annotations

import re
import unicodedata

# Joiners shape Persian, Indic scripts and emoji, so they count as invisible only at an end or beside ASCII.
INVISIBLE = re.compile(
    "[\u00ad\u061c\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]"
    "|(?<![^\x00-\x7f])[\u200c\u200d]+|[\u200c\u200d]+(?![^\x00-\x7f])"
)
LEADING_ZEROS = re.compile(r"(?<![0-9])0+(?=[0-9])")


def visible(text: str) -> str:
    """Without the characters that take no room, which come along when text is pasted."""
    return text if text.isascii() else INVISIBLE.sub("", text).strip() or text


def loosely(text: str) -> str:
    """Equal for names that differ only in case, accents, spaces, punctuation or leading zeros."""
    decomposed = unicodedata.normalize("NFKD", LEADING_ZEROS.sub("", text).casefold())
    return "".join(filter(str.isalnum, decomposed)) or text
