"""An AWX credential type for each service, from its connection options and their documentation."""

from __future__ import annotations

import json
import re
from importlib import import_module
from typing import Any

from plugins.module_utils.core.fields.compounds import Dictionary
from plugins.module_utils.core.fields.scalars import Boolean, Field, LocalFile, Secret

from . import reference

TEXT_OR_PATH = ("private_key",)
SECRET_FILES = ("client_cert", "client_key")  # The certificate's file may hold the key too.
WORDS = {"api": "API", "url": "URL", "id": "ID", "ca": "CA"}
LABELS = {"ca_path": "CA certificates", "client_cert": "Client certificate", "validate_certs": "Validate certificates"}


def credential_type_text(service: str, notice: str) -> str:
    """The body that AWX's API takes to create one."""
    module = import_module(f"plugins.modules.{service}_config").MODULE
    options: dict[str, Field] = module.connection()
    docs = reference.connection_options(service)
    # In the order of the documentation, which begins with the address and the login.
    fields = [_input(name, options[name], docs[name]) for name in sorted(options, key=list(docs).index)]
    files = [name for name, option in options.items() if _is_file(name, option)]
    credential_type = {
        "name": f"{module.service.title} (driftless.saas)",
        "description": f"Sets the {service.upper()}_* variables. {notice}",
        "kind": "cloud",
        "inputs": {"fields": fields, "required": [name for name, option in options.items() if option.required]},
        "injectors": {
            "env": {module.variable(name): _path(name) if name in files else _value(name) for name in options},
            "file": {f"template.{name}": _value(name) for name in files},
        },
    }
    return json.dumps(credential_type, indent=2, ensure_ascii=False) + "\n"


def _is_file(name: str, option: Field) -> bool:
    return isinstance(option, LocalFile) or name in TEXT_OR_PATH


def _input(name: str, option: Field, doc: reference.Doc) -> dict[str, Any]:
    """All are text. AWX takes a boolean that was left out for false, which would turn validate_certs off."""
    field: dict[str, Any] = {"id": name, "label": _label(name), "type": "string", "help_text": _help(name, option, doc)}
    if isinstance(option, Secret) or name in SECRET_FILES:
        field["secret"] = True
    if _is_file(name, option) or isinstance(option, Dictionary):
        field["multiline"] = True
    if choices := ["true", "false"] if isinstance(option, Boolean) else doc.get("choices"):
        field["choices"] = choices
    return field


def _label(name: str) -> str:
    words = " ".join(WORDS.get(word, word) for word in name.split("_"))
    return LABELS.get(name, words[0].upper() + words[1:])


def _help(name: str, option: Field, doc: reference.Doc) -> str:
    sentences = [re.sub(r" ?Or set `\w+`[^.]*\.", "", reference.plain_text(doc["description"]))]
    if _is_file(name, option):
        sentences.append("Paste the file's text here.")
    if isinstance(option, Dictionary):
        sentences.append("Give it as JSON.")
    if option.default is not None:
        sentences.append(f"Left empty, it is {str(option.default).lower()}.")
    return " ".join(sentences).replace("`", "")


def _value(name: str) -> str:
    """Empty for an input that was left out. The modules take an empty variable for an unset one."""
    return "{{ " + name + " | default('') }}"


def _path(name: str) -> str:
    """AWX writes the file even for an empty input, and an empty file is no certificate."""
    return "{{ tower.filename." + name + " if " + name + " | default('') else '' }}"
