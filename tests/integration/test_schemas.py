"""The shipped schemas, judged by a real validator."""

from __future__ import annotations

import pytest
import yaml
from jsonschema import Draft7Validator

from plugins.module_utils.core.files.yaml_file import read_document
from sandbox.server import SERVICES
from tests.support.playbooks import ROOT
from tests.support.schemas import errors, validator
from tests.support.suites import SUITES

FILES = [*ROOT.glob("examples/config/*.yml"), *ROOT.glob("tests/formats/1/*.yml")]


@pytest.mark.parametrize("service", SERVICES)
def test_it_is_a_schema_and_describes_every_option(service):
    schema = validator(service).schema
    Draft7Validator.check_schema(schema)
    for part in (schema, schema["properties"]["settings"], *schema["definitions"].values()):
        assert [name for name, option in part.get("properties", {}).items() if not option.get("description")] == []


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_it_takes_the_examples_and_the_released_exports(path):
    """With the types that an editor sees, and as text."""
    for document in (yaml.safe_load(path.read_text("utf-8")), read_document(str(path))):
        assert errors(path.stem.partition("_")[0], document) == []


@pytest.mark.parametrize("suite", SUITES.values(), ids=SUITES)
def test_it_takes_every_option_of_every_kind_and_no_misspelt_one(suite):
    for case in suite.cases:
        entries = [case.create, case.create | case.changes, case.create | case.clears]
        assert errors(suite.service, {case.kind.plural: entries}) == []
        assert errors(suite.service, {case.kind.plural: [case.create | {"stat": "absent"}]})


def test_it_takes_all_that_the_reader_does():
    text = """
format_version: 1.0
x-usual: &usual {access: Private}
extends: ../base.yml
include: [parts/*.yml]
settings: {prune: meetings, limits: {deletions: 10, removals: 25%}, tenant: null}
users: [{login: 123, last_name: NO, first_name: null, email: {as_is: a@@b}, password: {env: X}, send_email: "No"}]
groups: {file: hr.xlsx, sheet: 2024, columns: {Team: name, Mail: [members], Notes: null}, values: {name: {A: B}}}
meetings: [{<<: *usual, name: 1.10, folder: [meetings, a/b], start: 2027-03-01T09:00:00Z}]
permissions: [{path: meetings/A, grants: {user: ada, permission: view}}]
folders:
"""
    assert errors("connect", yaml.safe_load(text)) == []


@pytest.mark.parametrize(
    "text",
    [
        "user: []",
        "settings: {prun: [users]}",
        "settings: {limits: {deletion: 1}}",
        "users: [{first_name: Ada}]",
        "users: [{login: ada, password: {evn: X}}]",
        "users: {file: a.csv, shet: A}",
        "meetings: [{name: A, access: privat}]",
        "permissions: [{path: meetings/A, grants: [{usr: ada}]}]",
    ],
)
def test_it_rejects(text):
    assert errors("connect", yaml.safe_load(text))
