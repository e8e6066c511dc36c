from __future__ import annotations

import html
import json
from urllib.parse import quote, quote_plus

import pytest

from plugins.module_utils.core.http.masking import MASK, hidden

SPELLINGS = {
    "plain": str,
    "html": html.escape,
    "html twice": lambda text: html.escape(html.escape(text)),
    "numbered": lambda text: "".join(each if each.isascii() and each.isalnum() else f"&#{ord(each)};" for each in text),
    "url": quote,
    "url twice": lambda text: quote(quote(text)),
    "form": quote_plus,
    "json": lambda text: json.dumps(text)[1:-1],
    "json for the web": lambda text: json.dumps(text)[1:-1].replace("&", "\\u0026").replace("/", "\\/"),
    "python": lambda text: ascii(text)[1:-1],
    "latin-1": lambda text: text.encode().decode("latin-1"),
    "one line": lambda text: " ".join(text.split()),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("secret", ["Tom&Jerry99", "a<b>'c\"/d\\e", "s\u00e9same  ouvre\ntoi", "100%+x"])
def test_a_secret_is_masked_however_it_is_spelt(secret, spelling):
    assert hidden({"msg": [f"bad ({SPELLINGS[spelling](secret)})", 1]}, [secret]) == {"msg": [f"bad ({MASK})", 1]}


def test_other_text_is_left_alone():
    assert hidden("Tom and Jerry99, Tom%20Jerry99", ["Tom&Jerry99", "", " "]) == "Tom and Jerry99, Tom%20Jerry99"


def test_one_secret_among_many_is_masked():
    secrets = [f"Pw&{number}-long{number}password" for number in range(200)]
    assert hidden("said xPw&amp;7-long7passwordx", secrets) == "said x********x"
