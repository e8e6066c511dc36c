"""Properties that every kind of field must have, and the cases that users of other collections report."""

from __future__ import annotations

import tempfile
from datetime import datetime, timedelta, timezone
from pathlib import Path as File

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plugins.module_utils.core.errors import Invalid
from plugins.module_utils.core.fields.compounds import Dictionary, List, Set, Struct, parse_options
from plugins.module_utils.core.fields.instants import Instant, TimeZone
from plugins.module_utils.core.fields.scalars import Boolean, Number, Path, Text
from plugins.module_utils.core.files.writing import dump_document
from plugins.module_utils.core.files.yaml_file import read_document

TRICKY = st.sampled_from(
    ["NO", "null", "~", "0123", "1.10", "10:30", "{{ x }}", "a: b", "# c", "e\u0301", "a\r\nb", "-"]
)
TEXTS = TRICKY | st.text(st.characters(exclude_categories=["Cs", "Cc", "Cn"]), max_size=8)
NAMES = TEXTS.filter(str.strip)
OFFSETS = st.integers(-48, 56).map(lambda quarters: timezone(timedelta(minutes=15 * quarters)))
MOMENTS = st.datetimes(datetime(1971, 1, 1), datetime(2200, 1, 1), timezones=OFFSETS)
GRANT = Struct(fields={"user": Text(ignore_case=True), "level": Number()}, one_of=("user",))
GRANTS = st.fixed_dictionaries({"user": NAMES, "level": st.integers(0, 9)})
KINDS = {
    "text": (Text(), TEXTS),
    "case-blind text": (Text(ignore_case=True), TEXTS),
    "boolean": (Boolean(), st.booleans() | st.sampled_from(["Yes", "off", "1"])),
    "number": (
        Number(),
        st.integers(-(10**17), 10**17).flatmap(lambda number: st.sampled_from([number, f" {number}"])),
    ),
    "path": (Path(), st.lists(NAMES, max_size=3)),
    "instant": (Instant(), MOMENTS.map(datetime.isoformat)),
    "list": (List(), st.lists(NAMES, max_size=3)),
    "set": (Set(item=Text(ignore_case=True)), st.lists(NAMES, max_size=3)),
    "set of structs": (
        Set(item=GRANT),
        st.lists(GRANTS, max_size=3, unique_by=lambda grant: GRANT.part("user").key(grant["user"])),
    ),
    "dictionary": (Dictionary(value=Text()), st.dictionaries(NAMES, TEXTS, max_size=3)),
}
each_kind = pytest.mark.parametrize(("field", "values"), KINDS.values(), ids=KINDS)


@each_kind
@settings(max_examples=40)
@given(data=st.data())
def test_normalising_twice_changes_nothing(field, values, data):
    once = field.parse(data.draw(values))
    assert field.parse(once) == once


@each_kind
@settings(max_examples=40)
@given(data=st.data())
def test_what_is_written_to_a_file_reads_back_equal(field, values, data):
    value = field.parse(data.draw(values))
    with tempfile.TemporaryDirectory() as directory:
        File(directory, "file.yml").write_text(dump_document({"value": value}), "utf-8")
        assert field.parse(read_document(f"{directory}/file.yml")["value"]) == value


@each_kind
@settings(max_examples=40)
@given(data=st.data())
def test_applying_a_value_twice_changes_nothing_more(field, values, data):
    held, wanted = field.parse(data.draw(values)), field.parse(data.draw(values))
    once = field.merged(held, wanted, {})
    assert field.same(field.merged(once, wanted, {}), once)


@given(MOMENTS, OFFSETS, st.integers(0, 2))
def test_instants_are_equal_in_any_zone_and_differ_by_a_second(moment, zone, seconds):
    other = (moment + timedelta(seconds=seconds)).astimezone(zone)
    assert Instant().same(moment.isoformat(), other.isoformat()) == (seconds == 0)


@pytest.mark.parametrize(
    ("field", "wanted", "same", "different"),
    [
        (Text(), "a\nb", " a\r\nb\n", "A\nb"),
        (Text(), "\xe9", "e\u0301", "e"),
        (Text(), "", None, "0"),
        (Text(ignore_case=True), "Ada", "ADA", "Ada2"),
        (Boolean(), False, "false", None),
        (Number(), 0, "0.0", None),
        (Number(), 1, "1", "1.000"),
        (Path(), "a/b", ["a", "b"], ["a/b"]),
        (Set(), ["a", "b"], ["b", "a", "b"], ["a"]),
        (List(), ["a", "b"], ["a", "b "], ["b", "a"]),
    ],
)
def test_what_counts_as_a_difference(field, wanted, same, different):
    assert field.same(wanted, same) and not field.same(wanted, different)


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        (Text(), 1.10, "put it in quotes"),
        (Text(), "a\x00", "control characters"),
        (Text(choices=("public",)), "pubic", "Did you mean 'public'"),
        (Number(least=1), "0", "at least 1"),
        (Path(), "a//b", "empty name"),
        (Instant(), "2027-02-30T10:00Z", "must be a time"),
        (TimeZone(), "../Paris", "IANA"),
        (Set(item=GRANT), [{"user": "a", "level": 1}, {"User": "A", "level": 2}], "holds both"),
    ],
)
def test_bad_values_are_explained(field, value, words):
    with pytest.raises(Invalid, match=words):
        field.parse(value)


@pytest.mark.parametrize(
    ("given_options", "outcome"),
    [
        ({"start": "2027-07-01 09:00", "timezone": "Europe/Paris"}, "2027-07-01T07:00:00Z"),
        ({"start": "2027-07-01 09:00"}, "has no offset"),
        ({"start": "2027-03-28 02:30", "timezone": "Europe/Paris"}, "change of the clocks"),
        ({"start": "2027-10-31 02:30", "timezone": "Europe/Paris"}, "change of the clocks"),
    ],
)
def test_a_local_time_needs_a_zone_that_settles_it(given_options, outcome):
    values, problems = parse_options({"start": Instant(), "timezone": TimeZone()}, given_options)
    assert outcome in (problems or [values["start"]])[0]
