"""JUnit XML for a CI system's test tab: a suite per tenant and service, and a case per finding."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import clipped, printable
from . import outline, wording
from .sections import Item, Section

TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
MESSAGES = {"errors": "error", "skipped": "skipped", "refusals": "failure"}
UNMANAGED_DRIFT = ("unmanaged_access", "unmanaged_drift")


def render(document: Record) -> str:
    purpose = wording.purpose_of(document)
    root = Element("testsuites", name="driftless.saas" if purpose == "audit" else f"driftless.saas {purpose}")
    for tenant, service in wording.places(document):
        name = clipped(printable(f"{tenant['name']}.{service['name']}"))
        _fill(SubElement(root, "testsuite", name=name), outline.of_service(document, tenant, service), service, purpose)
    for element in (root, *root):
        element.attrib |= {total: str(len(list(element.iter(tag)))) for total, tag in TOTALS.items()}
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _fill(suite: Element, sections: list[Section], service: Record, purpose: str) -> None:
    """What is neither a change nor a failure is the suite's output."""
    output = wording.scope(service)
    for section in sections:
        if section.topic in MESSAGES:
            _add_messages(suite, section, purpose)
        elif section.topic in UNMANAGED_DRIFT or section.items[0].change:
            for item in section.items:
                _add_object(suite, item, purpose)
        else:
            output += ["", section.heading, *section.lines]
    if service["counts"]["unchanged"] or service["status"] == "clean":
        _add_case(suite, "unchanged objects")
    if output:
        SubElement(suite, "system-out").text = "\n".join(output)


def _add_messages(suite: Element, section: Section, purpose: str) -> None:
    title = "not audited" if purpose == "audit" else "not planned"
    if section.topic == "refusals":
        title = "cannot be applied"
    for number, item in enumerate(section.items, 1):
        lines = [line.removeprefix("! ") for line in item.lines]
        case = _add_case(suite, f"{title} ({number})")
        SubElement(case, MESSAGES[section.topic], message=lines[0]).text = "\n".join(lines)


def _add_object(suite: Element, item: Item, purpose: str) -> None:
    """Drift fails an audit. A plan is meant to hold changes, so only a blocked one fails it."""
    record = item.record or {}
    case = _add_case(suite, f"{record['kind']} {record['name']}")
    if purpose == "audit" or record.get("problem"):
        outcome = SubElement(case, "failure", message=printable(record.get("action", "unmanaged")))
    else:
        outcome = SubElement(case, "system-out")
    outcome.text = "\n".join(item.lines)


def _add_case(suite: Element, title: str) -> Element:
    return SubElement(suite, "testcase", classname=suite.attrib["name"], name=clipped(printable(title)))
