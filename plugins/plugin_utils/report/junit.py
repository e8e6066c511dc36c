"""JUnit XML for a CI system's test tab: a suite per tenant and service, and a failed case per drifted object."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import change_lines, printable
from . import wording

TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render(document: Record) -> str:
    root = Element("testsuites", name="driftless.saas")
    for tenant, service in wording.sections(document):
        _add_suite(root, printable(f"{tenant['name']}.{service['name']}"), service)
    for element in (root, *root):
        element.attrib |= {total: str(len(list(element.iter(tag)))) for total, tag in TOTALS.items()}
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add_suite(root: Element, name: str, service: Record) -> None:
    suite = SubElement(root, "testsuite", name=name)

    def add_case(title: str, outcome: str, message: str, lines: Iterable[str]) -> None:
        case = SubElement(suite, "testcase", classname=name, name=printable(title))
        SubElement(case, outcome, message=printable(message)).text = "\n".join(map(printable, lines))

    for outcome, messages in (("error", service["errors"]), ("skipped", service["skipped"])):
        for number, message in enumerate(messages, 1):
            add_case(f"not audited ({number})", outcome, message.partition("\n")[0], message.split("\n"))
    for change in service["changes"]:
        add_case(f"{change['kind']} {change['name']}", "failure", change["action"], change_lines(change))
    if service["counts"]["unchanged"] or service["status"] == "clean":
        SubElement(suite, "testcase", classname=name, name="unchanged objects")
