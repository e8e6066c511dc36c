"""A `columns` mapping for unknown headers, for the user to check and paste. A guess is never applied."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from difflib import get_close_matches

from ...fields.scalars import Secret
from .headers import Headers, spelling

# What a header may be called, and the options that it may then mean, the likeliest first.
_USUAL = {
    r"(work|business)?(e?mail|courriel|correo)(address|adresse)?|adresse(e?mail)": "email login members",
    r"username|userid|user|account|identifiant|benutzername": "login members",
    r"givenname|forename|prenom|vorname|nombre|voornaam|imie": "first_name",
    r"surname|familyname|nom|nomdefamille|nachname|apellidos?|cognome|achternaam|nazwisko": "last_name",
    r"fullname|preferredname": "display_name",
    r"(mobile|cell|portable|handy|movil)(phone|number)?": "devices.sms phone",
    r"department|groups?|teams?|service|abteilung": "common_name name",
}


def mapping_to_paste(headers: Headers, found: Sequence[str]) -> str:
    taken = {str(target) for header in found for target in headers.targets(header) or ()}
    pairs = []
    for header in dict.fromkeys(filter(None, found)):
        targets = headers.targets(header)
        if targets is None:
            names = [name for name in _guesses(headers, header) if name not in taken]
            taken.update(names)
        elif headers.is_mapped(header):
            names = list(map(str, targets))
        else:
            continue
        value = _quoted(names[0]) if len(names) == 1 else f"[{', '.join(map(_quoted, names))}]"
        pairs.append(f"{_quoted(header)}: {value}")
    return f"columns: {{{', '.join(pairs)}}}"


def looks_like_header(headers: Headers, cells: Sequence[str]) -> bool:
    """A row of data must not be shown in a message, as it may hold a password."""
    filled = [cell for cell in cells if cell]
    if not filled or any("@" in cell or not re.search(r"[^\W\d]", cell) for cell in filled):
        return False
    if any(_guesses(headers, cell) for cell in filled):
        return True
    return not any(isinstance(option, Secret) for option in headers.options.values())


def _guesses(headers: Headers, header: str) -> list[str]:
    for pattern, names in _USUAL.items():
        if re.fullmatch(pattern, spelling(header)):
            known = [name for name in names.split() if headers.target(name)]
            # An address is the likeliest login too.
            return known[:2] if known[:2] == ["email", "login"] else known[:1]
    return get_close_matches(header.casefold(), headers.options, n=1, cutoff=0.8)


def _quoted(text: str) -> str:
    is_bare = re.fullmatch(r"[^\W\d][\w .-]*", text) and text.lower() not in ("yes", "no", "on", "off", "null")
    return text if is_bare else json.dumps(text, ensure_ascii=False)
