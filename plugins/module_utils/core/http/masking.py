"""Takes secrets out of text, in any spelling in which a service or a gateway might echo them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html.entities import html5
from typing import Any

MASK = "********"
FEW_SECRETS = 50
PIECE_LENGTH = 6
NEVER_ESCAPED = re.compile("[A-Za-z0-9]+")


def hidden(value: Any, secrets: Iterable[str]) -> Any:
    """The value with the secrets masked in all its texts. The original is not changed."""
    text = "\n".join(texts_in(value))
    # Patterns are slow to make, and a table can hold thousands of passwords.
    suspects = [
        secret for secret in _likely(secrets, text) if all(part in text for part in NEVER_ESCAPED.findall(secret))
    ]
    patterns = [_spellings(secret) for secret in sorted(suspects, key=len, reverse=True) if secret.strip()]
    return _masked(value, re.compile("|".join(patterns))) if patterns else value


def _likely(secrets: Iterable[str], text: str) -> list[str]:
    """All that the text may hold. Searching it once for each of many secrets would take quadratic time."""
    secrets = list(secrets)
    if len(secrets) <= FEW_SECRETS:
        return secrets
    words = set(NEVER_ESCAPED.findall(text))
    pieces = {piece for word in words for length in range(1, PIECE_LENGTH + 1) for piece in _pieces(word, length)}
    return [
        secret
        for secret in secrets
        if all(pieces.issuperset(_pieces(part, PIECE_LENGTH) or [part]) for part in NEVER_ESCAPED.findall(secret))
    ]


def _pieces(word: str, length: int) -> list[str]:
    return [word[start : start + length] for start in range(len(word) - length + 1)]


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list)):
        for part in value.values() if isinstance(value, dict) else value:
            yield from texts_in(part)


def _masked(value: Any, pattern: re.Pattern[str]) -> Any:
    if isinstance(value, dict):
        return {key: _masked(part, pattern) for key, part in value.items()}
    if isinstance(value, list):
        return [_masked(part, pattern) for part in value]
    return pattern.sub(MASK, value) if isinstance(value, str) else value


def _spellings(secret: str) -> str:
    """Each character may be escaped in its own way. Messages also trim white space and run it together."""
    parts = []
    for part in re.findall(r"\s+|.", secret.strip()):
        if part.isspace():
            choices = "|".join(map(_escapes, sorted(set(part))))
            parts.append(rf"(?:{choices}|[\s+]){{1,{len(part)}}}")
        else:
            parts.append(part if NEVER_ESCAPED.fullmatch(part) else f"(?:{_escapes(part)})")
    return "".join(parts)


@lru_cache(maxsize=512)
def _escapes(character: str) -> str:
    """As URLs, HTML, XML, JSON and Python write it, once or twice over, and as the wrong encoding shows it."""
    code, utf8 = ord(character), character.encode(errors="replace")
    utf16 = character.encode("utf-16-be", errors="replace").hex(" ", 2).split()
    entities = [name for name, text in html5.items() if text == character and name.endswith(";")]
    numeric = [
        "".join(f"%(?:25)?{byte:02x}" for byte in utf8),
        "".join(rf"\\+u{unit}" for unit in utf16),
        "".join(rf"\\+x{byte:02x}" for byte in utf8),
        rf"%{code:02x}|\\+x{code:02x}",
    ]
    spellings = [
        f"(?i:{'|'.join(numeric)})",
        rf"(?:&|\\+u0026)(?:amp;)?(?:{'|'.join([f'#0*{code};', f'(?i:#x0*{code:x};)', *entities])})",
        r"\\{0,3}" + re.escape(character),
    ]
    if character in "\n\r\t":
        spellings.append(r"\\+[nrt]")
    if not character.isascii():
        spellings += [re.escape(utf8.decode("latin-1")), "\ufffd"]
    return "|".join(spellings)
