from __future__ import annotations

import json
import re
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from lxml import etree, html

from plugins.module_utils.core.model.plan_text import printable
from plugins.plugin_utils.report import html_page, junit, markdown, publishing, terminal
from plugins.plugin_utils.report.findings import Report

SAMPLE = Path(__file__).with_name("format_version_1.json")
TITLES = {"athoc": "BlackBerry AtHoc", "connect": "Adobe Connect", "keyclic": "Keyclic"}
SAME = {"changes": []}


def change(action, label, problem=None, **fields):
    sides = {field: {"before": before, "after": after} for field, (before, after) in fields.items()}
    made = {"kind": "group", "name": label, "action": action, "fields": sides, "status": "planned"}
    return made | ({"problem": problem} if problem else {})


def document_of(*changes, tenant="localhost"):
    report = Report(TITLES)
    report.on(tenant, "connect").add({"changes": list(changes)})
    return report.document()


@pytest.fixture
def sample():
    return json.loads(SAMPLE.read_text())


def keys_of(old, new):
    """`new` without the keys that `old` lacks."""
    if isinstance(old, dict):
        return {key: keys_of(part, new[key]) for key, part in old.items()}
    return [keys_of(*pair) for pair in zip(old, new, strict=True)] if isinstance(old, list) else new


def test_format_version_1_is_pinned(tmp_path, sample):
    """Others parse this file. A key may be added; any other change needs a new format_version."""
    report = Report(TITLES)
    changes = [
        change("create", "Night shift", name=(None, "Night shift")),
        change("update", "Sales", members=(["ada", "bo"], ["ada", "chiyo"]), description=("", "Équipe")),
        change("delete", "Old", "still holds 'Notes': remove that first", name=("Old", None)),
    ]
    report.on("north", "connect").add({"changes": changes, "counts": {"unchanged": 12}, "warnings": ["A warning"]})
    report.on("north", "athoc").add({"failed": True, "msg": "BlackBerry AtHoc: the login was refused"})
    report.on("south", "connect").add(SAME)
    report.on("south", "keyclic").skipped.append("The task 'Places' was skipped.")

    publishing.write(report.document(), str(tmp_path))

    written = json.loads((tmp_path / "drift.json").read_text())
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", written["generated_at"])
    assert keys_of(sample, written | {"generated_at": sample["generated_at"]}) == sample


@pytest.mark.parametrize(
    ("results", "status"),
    [
        ([], "error"),
        ([None], "error"),
        ([{"changed": False}], "error"),
        ([SAME], "clean"),
        ([SAME, None], "partial"),
        ([SAME, None, {"changes": [change("create", "New")]}], "drift"),
        ([{"msg": "Refused"}, {"changes": [change("create", "New")]}], "error"),
    ],
)
def test_only_a_comparison_proves_clean(results, status):
    """None stands for a skipped task."""
    report = Report(TITLES)
    for service, result in zip(TITLES, results, strict=False):
        found = report.on("localhost", service)
        found.add(result) if result else found.skipped.append("Skipped")
    assert report.document()["status"] == status


def test_the_terminal_shows_the_worst_first_and_only_the_items_that_differ(sample):
    lines = terminal.render(sample).splitlines()
    assert lines[2:4] == ["north / BlackBerry AtHoc: Errors (1)", "  ! BlackBerry AtHoc: the login was refused"]
    assert lines.index('  - group "Old"') < lines.index('  + group "Night shift"')
    members = lines.index("      members: 1 added, 1 removed, 1 unchanged")
    assert lines[members + 1 : members + 3] == ['        + "chiyo"', '        - "bo"']
    assert lines[-1] == "Could not audit: 1 to create, 1 to update, 1 to delete, 13 unchanged"


def test_a_list_in_another_order_is_shown_whole():
    assert 'steps: ["a", "b"] -> ["b", "a"]' in terminal.render(
        document_of(change("update", "Plan", steps=(["a", "b"], ["b", "a"])))
    )


def test_junit_has_a_case_for_each_object_and_each_failure(sample):
    root = etree.fromstring(junit.render(sample).encode())
    assert [root.get(total) for total in ("tests", "failures", "errors", "skipped")] == ["7", "3", "1", "1"]
    assert root.xpath("//testcase[failure]/@name") == ["group Old", "group Night shift", "group Sales"]
    assert root.xpath("//testcase[not(*)]/@classname") == ["north.connect", "south.connect"]


def test_a_long_report_fits_a_comment_and_is_complete_elsewhere():
    document = document_of(*(change("create", f"Ünit {number}", notes=(None, "é" * 2000)) for number in range(500)))
    text = markdown.render(document)
    assert len(text.encode()) < 65_536 and "500 to create" in text
    assert text.endswith("```\n\n**This is cut short. The HTML report is complete.**\n")
    assert "... and 470 more" in terminal.render(document)
    assert "Ünit 499" in html_page.render(document) and "Ünit 499" in junit.render(document)


def formats_with(text):
    report = Report(TITLES)
    found = report.on(f"t{text}", "connect")
    fields = {f"f{text}": (text, {text: text}), "members": ([f"a{text}"], [f"b{text}"])}
    found.add({"changes": [change("update", text, f"p{text}", **fields)], "warnings": [text.replace("\n", "")]})
    noted = {"kind": "user", "name": text, "reason": text, "fields": {f"f{text}": [text, f"b{text}"]}}
    effects = [{"type": "loss", "what": text, "who": [text] * many} for many in (1, 9)]
    extras = {"contents": [noted], "effects": effects, "twin": {"name": text, "likeness": text}}
    found.add(
        {
            "changes": [change("update", f"x{text}") | extras],
            "tenant": {"url": text, "organization": text},
            "coverage": {"compared": ["users"], "not_compared": {"groups": text}, "not_covered": {"users": text}},
            "unmanaged": [noted],
            "left_out": [noted],
        }
    )
    found.errors.append(text.replace("\n", ""))
    return [form.render(report.document()) for form in (terminal, markdown, junit, html_page)]


def tags(root):
    return [(element.tag, sorted(element.attrib)) for element in root.iter()]


@given(st.text(st.characters(), min_size=1, max_size=30))
@example('"><script>alert(1)</script><img src=x onerror=y>')
@example("\n```\n# Heading | [link](x) @team <!--")
@example("]]>&amp;&#0;\x00\ufffe\ud800")
@example("\x1b[2J\x9b0m\r\x07\u202e\u2028")
@example("{{ 6 * 7 }} {style} {0}")
def test_text_never_becomes_markup(text):
    shown, plain = formats_with(text), formats_with("plain")
    for rendered, harmless in zip(shown, plain, strict=True):
        assert rendered.replace("\n", "").isprintable() and rendered.count("\n") == harmless.count("\n")

    outside = re.sub(r"(?ms)^```diff$.*?^```$", "", shown[1])
    assert not set(re.sub(r"&#\d+;", "", outside)) & set("<>[]`*_@\\&~!") and outside.count("|") == 12
    assert not re.search(r"(?m)^ {0,3}(```|~~~)", re.sub(r"(?m)^```(diff)?$", "", shown[1]))
    assert shown[1].count("\n```\n") == plain[1].count("\n```\n")

    suites, page = etree.fromstring(shown[2].encode()), html.fromstring(shown[3])
    assert tags(suites) == tags(etree.fromstring(plain[2].encode())) and tags(page) == tags(html.fromstring(plain[3]))
    assert suites.xpath("//testcase[failure]/@name") == [f"group x{printable(text)}", f"group {printable(text)}"]
    assert page.xpath("string(//del)") == printable(text)


def test_the_page_asks_for_nothing(sample):
    text = html_page.render(sample)
    assert not html.fromstring(text).xpath("//script | //*[@src or @href]") and not re.search(r"url\(|@import", text)
