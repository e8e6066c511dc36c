"""A JSON Schema for each service's file, from its kinds, with the descriptions of the modules' documentation.

It is for editors, so it takes all that the reader does. `validate` knows the finer rules.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

from plugins.module_utils.core.fields.compounds import Dictionary, List, SecretDictionary, Struct
from plugins.module_utils.core.fields.scalars import Boolean, Field, LocalFile, Number, Path, Secret, Text
from plugins.module_utils.core.files.tables.options import TABLE_OPTIONS
from plugins.module_utils.core.model.references import KindClass
from plugins.module_utils.core.model.settings import setting_options

from . import reference

Schema = dict[str, Any]

# A YAML parser reads 0123 as a number and NO as false. The collection's reader takes both as text.
SCALAR = ["string", "number", "boolean", "null"]
TABLE_DESCRIPTIONS = {
    "file": "A CSV file or a workbook, relative to this file.",
    "sheet": "The workbook's sheet.",
    "columns": "For each header, the options that its cells fill.",
    "other_columns": "What to do with a column that fills no option.",
    "values": "For each option, what its cells mean.",
    "defaults": "Values for the options that a row leaves empty.",
    "skip_rows": "For a column, the cells whose rows are left out.",
    "clear": "A cell with this text clears its field.",
    "encoding": "Such as cp1250, where the file leaves a doubt.",
    "date_format": "Such as DD/MM/YYYY, where the file leaves a doubt.",
    "decimal": "The decimal mark, where the file leaves a doubt.",
}


def schema_text(service: str, notice: str) -> str:
    kinds: Sequence[KindClass] = import_module(f"plugins.module_utils.{service}.kinds").KINDS
    settings = _object(setting_options(kinds), reference.documentation(f"{service}_config")["options"])
    properties: Schema = {
        "format_version": {"description": "The version of this format.", "enum": [1, "1", "1.0"]},
        "settings": {"description": "What steers every run of this file.", **settings},
        "include": {
            "description": "Files with more entries, or patterns, relative to this file.",
            "type": ["array", "string", "null"],
            "items": {"type": "string"},
        },
        "extends": {"description": "A file whose entries and settings these override.", "type": ["string", "null"]},
    }
    definitions = _common()
    for kind in kinds:
        doc, options = _documentation(service, kind), kind.options()
        required = [name for name in kind.key if options[name].required]
        definitions[kind.name] = _object(options, doc["options"]) | {"type": "object", "required": required}
        entries = {"type": ["array", "null"], "items": _ref(kind.name)}
        summary = reference.plain_text(doc["short_description"])
        properties[kind.plural] = {"description": f"{summary}.", "anyOf": [entries, _ref("table")]}
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "$comment": notice,
        "title": f"{kinds[0].service.title} configuration",
        "type": "object",
        "additionalProperties": False,
        "patternProperties": {"^x-": {}},
        "properties": properties,
        "definitions": definitions,
    }
    return _dump(schema, "") + "\n"


def _documentation(service: str, kind: KindClass) -> Mapping[str, Any]:
    """A kind that can only be read has no module, so it describes itself."""
    if not (descriptions := getattr(kind, "descriptions", None)):
        return reference.documentation(f"{service}_{kind.name}")
    options = {name: {"description": text} for name, text in descriptions.items()}
    return {"short_description": (kind.__doc__ or "").rstrip("."), "options": options}


def _common() -> Schema:
    docs = {name: {"description": text} for name, text in TABLE_DESCRIPTIONS.items()}
    words = _any_case(["true", "yes", "on", "y", "t", "1", "false", "no", "off", "n", "f", "0"])
    return {
        "text": {"anyOf": [{"type": SCALAR}, _ref("as_is")]},
        "as_is": _only("as_is", "A value that the service holds, though the rules for new ones refuse it.", {}),
        "env": _only("env", "The environment variable that holds the secret.", {"type": "string"}),
        "boolean": {"anyOf": [{"type": ["boolean", "null"]}, {"enum": [0, 1]}, words]},
        "number": {"type": ["integer", "string", "null"], "pattern": r"^\s*[+-]?[0-9]+(\.00?)?\s*$"},
        "table": _object(TABLE_OPTIONS, docs) | {"type": "object", "required": ["file"]},
    }


def _object(options: Mapping[str, Field], docs: Mapping[str, Any]) -> Schema:
    properties = {}
    for name, option in options.items():
        doc = docs.get(name, {})
        described = {"description": reference.plain_text(doc["description"])} if doc else {}
        schema = _field(option, doc.get("suboptions", {}))
        properties[name] = described | ({"allOf": [schema]} if "$ref" in schema else schema)  # $ref hides its siblings.
    return {"type": ["object", "null"], "additionalProperties": False, "properties": properties}


def _field(field: Field, docs: Mapping[str, Any]) -> Schema:
    if isinstance(field, Struct):
        return _object(field.fields, docs)
    if isinstance(field, Dictionary):
        return {"type": ["object", "null"], "additionalProperties": _field(field.value, {})}
    if isinstance(field, List):
        item = _field(field.item, docs)
        if isinstance(field.item, Struct):  # One item may stand for a list of it.
            return item | {"type": ["array", "object", "null"], "items": item}
        return {"anyOf": [{"type": "array", "items": item}, _ref("text")]}
    if isinstance(field, Text):
        return _text(field)
    if isinstance(field, Path):
        return {"anyOf": [_ref("text"), {"type": "array", "items": {"type": SCALAR}}]}
    if isinstance(field, SecretDictionary):
        return {"type": ["object", "null"], "additionalProperties": _field(Secret(), {})}
    if isinstance(field, Secret):
        return {"anyOf": [_ref("env"), {"type": SCALAR}]}
    if isinstance(field, (Boolean, Number)):
        return _ref("boolean" if isinstance(field, Boolean) else "number")
    return {"type": SCALAR} if isinstance(field, LocalFile) else {}


def _text(field: Text) -> Schema:
    if not field.choices:
        return _ref("text")
    # A field with a parser of its own may take other spellings. The choices are then only offered.
    others = [_any_case(field.choices), _ref("as_is")] if type(field).parse is Text.parse else [_ref("text")]
    return {"anyOf": [{"enum": [*field.choices, None]}, *others]}


def _any_case(words: Sequence[str]) -> Schema:
    """A schema's patterns have no flags."""

    def spelt(match: re.Match[str]) -> str:
        return f"[{match[0].upper()}{match[0].lower()}]" if match[0].isalpha() else f"\\{match[0]}"

    return {"type": "string", "pattern": f"^({'|'.join(re.sub(r'[A-Za-z.+*?()]', spelt, word) for word in words)})$"}


def _only(name: str, description: str, value: Schema) -> Schema:
    properties = {name: {"description": description, **value}}
    return {"type": "object", "additionalProperties": False, "required": [name], "properties": properties}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _dump(value: Any, margin: str, key: str = "") -> str:
    """An option to a line, so that a change to a kind is a small diff."""
    text = json.dumps(value, separators=(",", ":"))
    if not isinstance(value, dict) or (key != "properties" and '"properties":' not in text):
        return text
    lines = [f"{margin} {json.dumps(name)}:{_dump(item, margin + ' ', name)}" for name, item in value.items()]
    return "{\n" + ",\n".join(lines) + f"\n{margin}}}"
