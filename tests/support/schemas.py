"""Holds documents to the shipped schemas."""

from __future__ import annotations

import json
from functools import cache

from jsonschema import Draft7Validator

from tests.support.playbooks import ROOT


@cache
def validator(service):
    return Draft7Validator(json.loads((ROOT / f"meta/schemas/{service}.json").read_text("utf-8")))


def errors(service, document):
    as_json = json.loads(json.dumps(document, default=str))
    return [error.message for error in validator(service).iter_errors(as_json)]
