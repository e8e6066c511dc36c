"""A file before and after, as Ansible shows it under --diff, without the secrets that are written out in it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import Failure
from ...fields.scalars import Record, Secret
from ...model.references import KindClass
from ..yaml_file import parse_document
from .editor import Splice, spliced
from .nodes import Outline

MASK = "********"


def file_diff(kinds: Sequence[KindClass], path: str, before: str, after: str) -> Record:
    names = {name for kind in kinds for name, option in kind.options().items() if isinstance(option, Secret)}
    secret = "|".join(sorted({*names, "password", "secret", "token"}))
    before, after = (_masked(text, path, secret) for text in (before, after))
    return {"before_header": path, "after_header": path, "before": before, "after": after}


def _masked(text: str, path: str, secret: str) -> str:
    """By their places, since quotes, escapes and folding give a secret many spellings."""
    if not re.search(secret, text, re.IGNORECASE):
        return text
    try:
        if parse_document(text, path) is None:
            return ""
    except Failure:
        return "(not shown: it cannot be parsed, and may hold a secret)\n"
    outline, spans = Outline(text, path), set()
    secret_key = re.compile(f"(?:{secret})$", re.IGNORECASE)
    for node in outline.root.walk():
        value = node.target or node
        if secret_key.search(node.name) and not value.get("env") and not value.is_null:
            spans.add((value.start, value.end))
    in_comment = re.compile(rf"(?:{secret})\W?\s*[:=]\s*(?!\s|\{{\s*env\b)(.+)", re.IGNORECASE)
    for start, end in outline.comments():
        if match := in_comment.search(text, start, end):
            spans.add(match.span(1))
    return spliced(text, [Splice(start, end, MASK) for start, end in sorted(spans)])
