"""Phone numbers, which AtHoc stores in E.164 and reads by the organization's country.

The library is loaded by the first number that needs it. Parsing is slow, so the usual spellings are compared as text.
"""

from __future__ import annotations

import re
from functools import cache
from typing import Any, NamedTuple

from ansible.module_utils.basic import missing_required_lib

from ..core.errors import Fatal, Invalid

PUNCTUATION = re.compile(r"[\s()._-]+")
EXTENSION = re.compile("ext|x")
DIGITS = re.compile(r"\+?[0-9]+")
ANY_EXIT_CODE = "0[0-9]{1,4}|810"
# No source gives the formats that a server takes, so without a country only what cannot work is refused.
PLAUSIBLE = re.compile(r"(?=.*[0-9])([^a-z@]|ext|[xp])+")
SPELLED = re.compile(r"\+?[0-9]+[a-z]{3}[a-z0-9]*")  # As in 1-800-FLOWERS.


class Dialled(NamedTuple):
    number: str
    extension: str  # With its x. AtHoc does not validate it.


def split(text: str) -> Dialled:
    bare = PUNCTUATION.sub("", text).lower()
    if "x" not in bare:
        return Dialled(bare, "")
    number, extension = EXTENSION.split(bare, maxsplit=1)
    return Dialled(number, f"x{extension}")


def same(given: str, held: str, country: str | None) -> bool:
    """Without a country, a national number is read as one of the held number's country."""
    if given.replace(" ", "") == held:
        return True
    (number, extension), (held_number, held_extension) = split(given), split(held)
    if not number or not held_number or extension != held_extension:
        return False
    if number == held_number:
        return True
    if number[-4:].isdecimal() and number[-4:] != held_number[-4:]:
        return False
    region = country or _region_of(held_number[:4])
    if region and held_number in _usual_readings(number, region):
        return True
    if not country and re.fullmatch(f"(?:{ANY_EXIT_CODE}){re.escape(held_number[1:])}", number):
        return held_number.startswith("+")
    international = _e164(number, region)
    return international is not None and international in (held_number, _e164(held_number, country))


def to_write(given: str, country: str | None) -> str:
    """In E.164 where the country is known. Otherwise AtHoc is left to read it."""
    number, extension = split(given)
    if country and (international := _e164(number, country)):
        return international + extension
    return number + extension if "ext" in given.lower() else given  # AtHoc would dial the e.


def check(given: str, country: str | None) -> None:
    """Of a number that is about to be written. Raises Invalid."""
    number = split(given).number
    spelled = SPELLED.fullmatch(number) and _e164(number, country)
    if not spelled and not PLAUSIBLE.fullmatch(given.lower()):
        raise Invalid(f"must be a phone number, not '{given}'")
    if country and not _e164(number, country):
        raise Invalid(f"must be a phone number of {country}, or begin with + and its country code, not '{given}'")
    if not number.startswith("+") or "(0)" in given:
        _library()  # Reading it back will need that, which would be too late to find out.


def _e164(number: str, region: str | None) -> str | None:
    """None if it cannot be a whole phone number."""
    if not DIGITS.fullmatch(number.replace("/", "")) and not SPELLED.fullmatch(number):
        return None
    library = _library()
    if region and region not in library.SUPPORTED_REGIONS:
        raise Fatal(f"country must be a code of ISO 3166 such as US, GB or FR, not '{region}'")
    try:
        parsed = library.parse(number, region)
    except library.NumberParseException:
        return None
    if library.is_possible_number_with_reason(parsed) != library.ValidationResult.IS_POSSIBLE:
        return None
    return str(library.format_number(parsed, library.PhoneNumberFormat.E164))


def _usual_readings(number: str, region: str) -> tuple[str, ...]:
    """As dialled inside the country, with its trunk prefix or without."""
    calling_code, trunk_prefix = _prefixes(region)
    return f"+{calling_code}{number.removeprefix(trunk_prefix)}", f"+{calling_code}{number}"


@cache
def _prefixes(region: str) -> tuple[int, str]:
    library = _library()
    return library.country_code_for_region(region), library.ndd_prefix_for_region(region, True) or ""


@cache
def _region_of(start: str) -> str | None:
    """The main country of the calling code with which an international number starts."""
    if not re.fullmatch(r"\+[0-9]{3}", start):
        return None
    library = _library()
    regions = (library.region_code_for_country_code(int(start[1:end])) for end in (2, 3, 4))
    return next((region for region in regions if region in library.SUPPORTED_REGIONS), None)


def _library() -> Any:
    try:
        import phonenumbers
    except ImportError:
        raise Fatal(missing_required_lib("phonenumbers", reason="to read phone numbers")) from None
    return phonenumbers
