"""Almost any bytes decode as Windows-1252, so these are the signs that they are in another code page."""

from __future__ import annotations

import re

_SIGN = r"[\xa1-\xac\xaf-\xb3\xb5\xb6\xb8-\xbf\u201a\u201d\u201e\u2020\u2021]"
NOT_WESTERN = re.compile(
    r"\ufffd"
    r"|[\xc0-\xff]{4}"  # A word in Cyrillic, Greek, Hebrew or Arabic.
    r"|[a-z][\xc0-\xd6\xd8-\xde\u0152\u0160\u0178\u017d]"  # A capital inside a word: Mac Roman.
    rf"|[A-Za-z]{_SIGN}+[a-z\xe0-\xff]"  # A sign inside one: DOS, or Polish.
    r"|[\u0192\u02c6\u02dc]"  # Lead bytes of Shift JIS.
    # Polish, Slovak and Romanian letters that turn into signs, at either end of a word.
    r"|[A-Za-z]{2}[ae\xf3\xeaiouy][\xb3\xb9\xbe]|[A-Z]{2}[\xa3\xa5](?!\d)|(?<!\w)[\xa3\xaf\xaa\xbc\xb3][a-z\xf3\xb9]{2}"
    # Letters where no Western language puts them: Polish, Czech, Hungarian and Turkish.
    r"|[a-z]\xf1(?:sk|cz)|[aeioy]\u0153[cln\xe6]|\u0152[lmw]|i\xe6\b|\xea(?:[bkpsg][a-z]*sk|dz|dr[zy])"
    r"|\xf8[\xe1\xed\xec]|[a-z]\xec[a-z]{1,}[\xe1\xedk]|[\xc8\xe8][aeo\xe1\xed][a-z]|[a-z]{2}\xf5s?\b|[Zz]\xfb"
    r"|[Yy]\xfd|[a-z]\xfe(?:[eaik\xfd]|\b)"
)

# The letters beyond ASCII of the languages that each code page is used for.
_ALPHABETS = (
    ("cp1250", "ąćęłńóśźż"),
    ("cp1254", "âçğ\u0131îöşûü\u0307"),
    ("cp1250", "áäčďéěíĺľňóôŕřšťúůýž"),
    ("cp1250", "áéíóöőúüű"),
    ("cp1250", "čćđšž"),
    ("cp1250", "ăâîşţ"),
    ("cp1257", "āčēģīķļņšūž"),
    ("cp1257", "ąčęėįšųūž"),
    ("cp1251", "".join(map(chr, range(0x430, 0x460)))),
    ("cp1253", "".join(map(chr, range(0x3AC, 0x3CF)))),
    ("cp850", "áàâãäåæçéèêëíîïñóôõöøúùûüß"),
    ("mac-roman", "áàâãäåæçéèêëíîïñóôõöøúùûüß"),
)
_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_SAMPLE = 500


def likely_code_page(data: bytes) -> str:
    """The one in which most words are spelt as in some language. It is only ever suggested."""
    words = _WORD.findall(data[:1_000_000])[:_SAMPLE]
    scores = [sum(_is_word(word.decode(page, "replace"), letters) for word in words) for page, letters in _ALPHABETS]
    return _ALPHABETS[scores.index(max(scores))][0] if max(scores) else ""


def _is_word(word: str, letters: str) -> bool:
    if not (word.istitle() or word.islower() or word.isupper()):
        return False
    beyond_ascii = [letter for letter in word.lower() if not letter.isascii()]
    is_latin = letters[0] < "\u0370"
    if is_latin == (len(beyond_ascii) == len(word)):
        return False
    return all(letter in letters for letter in beyond_ascii)
