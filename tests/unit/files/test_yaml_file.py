from __future__ import annotations

import json
from contextlib import suppress

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.files.writing import dump_document
from plugins.module_utils.core.files.yaml_file import MAX_DEPTH, read_document

QUICK = settings(derandomize=True, deadline=None, max_examples=100, database=None)
TYPED = ["NO", "0123", "1.10", "10:30", "true", "2024-01-02T03:04:05Z", "0x1F", "1e3", "Null", "=", "<<"]
TEXT = st.text() | st.text("a1 :#-'\"\\\n\t\x85\u2028\ufeff{[,&*!~.") | st.sampled_from([*TYPED, "null", "k" * 1100])
DOCUMENTS = st.recursive(
    TEXT | st.none(), lambda inner: st.lists(inner, max_size=4) | st.dictionaries(TEXT, inner, max_size=4), max_leaves=8
)
BOMB = "k0: &k0 [x]\n" + "".join(f"k{n + 1}: &k{n + 1} [{f'*k{n}, ' * 9}]\n" for n in range(12))
MERGE_BOMB = "k0: &k0 {x: y}\n" + "".join(f"k{n + 1}: &k{n + 1} {{<<: [*k{n}, *k{n}]}}\n" for n in range(23))
ALIAS_TOWER = "k0: &k0 []\n" + "".join(f"k{n + 1}: &k{n + 1} [*k{n}]\n" for n in range(60))


@pytest.fixture(scope="module", params=["libyaml", "python"])
def read(request, saved):
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "python":
            patch.delattr(yaml, "CBaseLoader", raising=False)
        yield lambda text, name="site.yml": read_document(saved(name, text))


@pytest.mark.parametrize("typed", TYPED)
def test_scalars_stay_as_typed(read, typed):
    assert read(f"key: {typed}") == {"key": typed}


def test_only_a_plain_null_is_none(read):
    assert read("a:\nb: ~\nc: null\nd: 'null'\nnull: ''") == {"a": None, "b": None, "c": None, "d": "null", "null": ""}


@pytest.mark.parametrize("text", ["", "# nothing\n", "---\n"])
def test_an_empty_file_is_none(read, text):
    assert read(text) is None


@pytest.mark.parametrize("text", ["users:\n  - a: b\n\n  - a: c", '{"users": [\n\t{"a": 1},\n\n\t{"a": 2}]}'])
def test_mappings_know_their_line(read, text):
    assert [user.line for user in read(text)["users"]] == [2, 4]


def test_own_keys_beat_merged_ones_and_earlier_merges_beat_later(read):
    document = read("- &a {x: a, y: a}\n- &b {y: b, z: &t b}\n- {x: own, <<: [*a, *b], '<<': *t}")
    assert document[2] == {"x": "own", "y": "a", "z": "b", "<<": "b"}


def test_json_keeps_numbers_and_joins_surrogates(read):
    assert read('[\t1.10, 1E3, true, null, "\\ud83d\\ude00"]') == ["1.10", "1E3", "true", None, "\U0001f600"]


def test_nesting_up_to_the_limit_reads(read):
    text = "[" * MAX_DEPTH + "]" * MAX_DEPTH
    assert read(text) == json.loads(text)


def test_a_key_may_hold_a_colon(read):
    assert read("- {'a:b', c:d: , e:f: g, h}\n- i:j:") == [
        {"a:b": None, "c:d": None, "e:f": "g", "h": None},
        {"i:j": None},
    ]


REFUSED = {
    "a:\n- {b: c, sms:+12025550143}": "line 2: the colon after 'sms' needs a space after it\\.$",
    "a: 1\n'a': 2": "line 2: duplicate key 'a'",
    '{"a": 1,\n"\\u0061": 2}': "line 2: duplicate key 'a'",
    "<<: {a: 1}\n<<: {b: 1}": "line 2: duplicate key '<<'",
    "<<: text": "line 1: '<<' merges only",
    "a: 1\n---\nb: 2": "line 2: a second document",
    "a: !vault |\n  1234": "line 1: .*{env: NAME}",
    "a: !!set {b}": "line 1: YAML tags",
    "a: {{ name }}": "line 1: .*not a template",
    "a: &a [*a]": "line 1: .*recursive",
    "a: *b": "line 1: .*no anchor",
    "a:\n\tb: c": "line 2: .*tab",
    "a:\xa0b\nc: d": "line 2: .*no-break space",
    "a: \xe9\nb: \x7f": "line 2: .*U.007F",
    '["\\ud83d"]': "line 1: .*surrogate",
    BOMB: "limit of 10,000,000",
    MERGE_BOMB: "limit of 10,000,000",
    f"- &a {'x' * 200_000}\n" + "- *a\n" * 2000: "limit of 10,000,000",
    ALIAS_TOWER: "limit of 50 levels",
    "[" * 200_000: "limit of 50 levels",
    "a: " + "[" * 200_000: "nesting",  # Some builds of libyaml stop this one themselves.
    "- " * 200_000: "limit of 50 levels",
}


@pytest.mark.parametrize(("text", "message"), REFUSED.items(), ids=REFUSED.values())
def test_mistakes_are_refused_with_file_and_line(read, text, message):
    with pytest.raises(Failure, match=f"site.yml, .*{message}"):
        read(text)


def test_an_export_reads_back_under_a_json_name(read):
    assert read(dump_document({"a": "b"}), "site.json") == {"a": "b"}


def test_broken_json_is_not_retried_as_yaml(read):
    with pytest.raises(Failure, match="line 2: not valid JSON"):
        read('\n// note\n{"a": 1}', "site.json")


@pytest.mark.parametrize("value", ["!hunter2", "*hunter2", "'hunter2", "@hunter2"])
def test_errors_do_not_quote_a_value(read, value):
    with pytest.raises(Failure) as caught:
        read(f"password: {value}")
    assert "hunter2" not in str(caught.value)


@QUICK
@given(DOCUMENTS)
def test_what_is_dumped_reads_back_here_and_in_pyyaml(read, document):
    text = dump_document(document)
    assert read(text) == document
    assert yaml.safe_load(text) == document


@QUICK
@given(DOCUMENTS, st.booleans(), st.sampled_from([None, 2, "\t"]))
def test_any_json_reads_back(saved, document, escaped, indent):
    assert read_document(saved("any.json", json.dumps([document], ensure_ascii=escaped, indent=indent))) == [document]


@QUICK
@given(st.lists(st.sampled_from([*"a\n -?[]{},\"'|\\#%", ": ", "&a ", "*a ", "<<", "---"])).map("".join))
def test_any_text_is_refused_or_holds_only_what_can_be_written_again(read, text):
    document = None
    with suppress(Failure):
        document = read(text)
    assert read(dump_document(document)) == document
