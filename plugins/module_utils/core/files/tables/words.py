"""Yes, no and the months, in the main European languages."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

# Each language's everyday word, and the one that its spreadsheets save. All are without accents.
_YES = """
    true yes on y t 1 1.0 oui vrai o ja wahr j si s verdadero vero sim verdadeiro waar sant sand sann
    tak prawda ano pravda igen igaz kylla tosi da adevarat
"""
_NO = """
    false no off n f 0 0.0 non faux nein falsch falso nao nee onwaar nej nei falskt falsk usann
    nie fałsz ne nepravda nem hamis ei epatosi nu fals
"""
_BOOLEANS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)

_MONTHS = (
    "january janvier januar janner enero gennaio janeiro januari stycznia styczen",
    "february fevrier februar febrero febbraio fevereiro februari lutego luty",
    "march mars marz maerz mrz marzo marco maart mrt marts marca marzec",
    "april avril abril aprile kwietnia kwiecien",
    "may mai mayo maggio maio mei maj maja",
    "june juin juni junio giugno junho czerwca czerwiec",
    "july juillet juli julio luglio julho lipca lipiec",
    "august aout agosto augustus augusti sierpnia sierpien",
    "september septembre septiembre settembre setembro wrzesnia wrzesien",
    "october octobre oktober octubre ottobre outubro pazdziernika",
    "november novembre noviembre novembro listopada",
    "december decembre dezember diciembre dicembre dezembro desember grudnia grudzien",
)


def folded(text: str) -> str:
    """In lower case, and without accents."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(each))


def boolean(word: str) -> bool | None:
    return _BOOLEANS.get(folded(word))


@lru_cache(maxsize=1000)
def month(word: str) -> int | None:
    """The number of the only month whose name begins with the folded word."""
    found = [number for number, names in enumerate(_MONTHS, 1) if any(name.startswith(word) for name in names.split())]
    return found[0] if len(word) >= 3 and len(found) == 1 else None


def is_foreign_boolean(word: str) -> bool:
    """Whether it is TRUE or FALSE as a spreadsheet in another language saves them."""
    return word in ("VRAI", "FAUX", "WAHR", "FALSCH", "VERDADERO", "VERDADEIRO", "VERO", "FALSO", "WAAR", "ONWAAR")
