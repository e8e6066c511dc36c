"""Phone numbers in E.164. The service validates with libphonenumber; this checks only a number's length."""

from __future__ import annotations

import re
import string
from typing import NamedTuple

KEYPAD = str.maketrans(string.ascii_lowercase, "22233344455566677778889999")
MOST_DIGITS = 15
FEWEST_DIGITS = 7  # With the calling code, for a country that the table lacks.


class Country(NamedTuple):
    calling_code: str
    shortest: int  # Digits after the calling code.
    longest: int
    trunk_prefix: str = "0"
    exit_code: str = "00"


COUNTRIES = {
    "US": Country("1", 10, 10, "1", "011"),
    "CA": Country("1", 10, 10, "1", "011"),
    "AT": Country("43", 4, 13),
    "AU": Country("61", 9, 9, exit_code="0011"),
    "BE": Country("32", 8, 9),
    "CH": Country("41", 9, 9),
    "DE": Country("49", 5, 13),
    "ES": Country("34", 9, 9, trunk_prefix=""),
    "FR": Country("33", 9, 9),
    "GB": Country("44", 9, 10),
    "IE": Country("353", 7, 9),
    "IT": Country("39", 6, 11, trunk_prefix=""),
    "NL": Country("31", 9, 9),
    "PL": Country("48", 9, 9, trunk_prefix=""),
    "PT": Country("351", 9, 9, trunk_prefix=""),
    "SE": Country("46", 7, 9),
}


def to_e164(text: str, default_country: str) -> str | None:
    """None if it is no phone number. An extension is kept, and is not validated."""
    number, mark, extension = re.sub(r"[ ()._-]", "", text.lower()).partition("x")
    number = number.translate(KEYPAD)
    if not re.fullmatch(r"\+?[0-9]+", number):
        return None
    country = COUNTRIES[default_country]
    if number.startswith("+"):
        digits = international(number[1:])
    elif number.startswith(country.exit_code):
        digits = international(number.removeprefix(country.exit_code))
    else:
        digits = national(number, country)
    return f"+{digits}{mark}{extension}" if digits else None


def international(digits: str) -> str | None:
    for country in COUNTRIES.values():
        if digits.startswith(country.calling_code):
            return national(digits.removeprefix(country.calling_code), country)
    return digits if FEWEST_DIGITS <= len(digits) <= MOST_DIGITS and digits[0] != "0" else None


def national(digits: str, country: Country) -> str | None:
    digits = digits.removeprefix(country.trunk_prefix)
    return country.calling_code + digits if country.shortest <= len(digits) <= country.longest else None
