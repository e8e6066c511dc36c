"""Turns the modules' own documentation into the Markdown pages of docs/modules."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import yaml

Doc = dict[str, Any]

PLUGINS = Path(__file__).resolve().parents[1] / "plugins"
MARKUP = re.compile(r"\b(RV|[BCEIMOUV])\(((?:\\.|[^)])*)\)")


def pages(names: Sequence[str], notice: str) -> dict[str, str]:
    """By file name."""
    blocks = {f"{name}.md": _module_page(name) for name in names} | {"README.md": _index(names)}
    return {name: "\n\n".join([f"<!-- {notice} -->", *filter(None, parts)]) + "\n" for name, parts in blocks.items()}


def _constants(path: Path) -> dict[str, str]:
    """Read, not imported, so that no module's libraries are needed."""
    assignments = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Assign)]
    return {
        ast.unparse(node.targets[0]): str(node.value.value)
        for node in assignments
        if isinstance(node.value, ast.Constant)
    }


def _fragment(name: str) -> Doc:
    file, _dot, part = name.removeprefix("driftless.saas.").partition(".")
    return yaml.safe_load(_constants(PLUGINS / f"doc_fragments/{file}.py")[part.upper() or "DOCUMENTATION"])


def _source(name: str) -> dict[str, str]:
    return _constants(PLUGINS / f"modules/{name}.py")


def _index(names: Sequence[str]) -> Iterator[str]:
    yield "# Modules"
    for service in dict.fromkeys(name.partition("_")[0] for name in names):
        summaries = {
            name: yaml.safe_load(_source(name)["DOCUMENTATION"])["short_description"]
            for name in names
            if name.startswith(f"{service}_")
        }
        yield f"## {service}"
        yield _table(["Module", "Purpose"], [[f"[{name}]({name}.md)", _text(summaries[name])] for name in summaries])
        yield f"### Connecting to {service}"
        yield _entries("Option", _fragment(service)["options"])
    common = _fragment("connection")
    yield from ("## Connecting to any service", _entries("Option", common["options"]), _text(common["notes"]))


def documentation(name: str) -> Doc:
    """A module's, with its fragments merged in, apart from those of the connection."""
    doc, service = yaml.safe_load(_source(name)["DOCUMENTATION"]), name.partition("_")[0]
    connecting = (f"driftless.saas.{service}", "driftless.saas.connection")
    parts = [*(_fragment(each) for each in doc["extends_documentation_fragment"] if each not in connecting), doc]
    options, attributes = (
        {key: value for part in parts for key, value in part.get(section, {}).items()}
        for section in ("options", "attributes")
    )
    notes = [note for part in reversed(parts) for note in part.get("notes", ())]
    return doc | {"options": options, "attributes": attributes, "notes": notes}


def connection_options(service: str) -> Doc:
    return _fragment(service)["options"] | _fragment("connection")["options"]


def plain_text(paragraphs: str | list[str]) -> str:
    """Without links, which lead nowhere outside these pages."""
    return re.sub(r"\[([^]]*)\]\(\w+\.md\)", r"\1", _text(paragraphs))


def _module_page(name: str) -> Iterator[str]:
    source, service, doc = _source(name), name.partition("_")[0], documentation(name)
    options, attributes, notes = doc["options"], doc["attributes"], [f"- {_text(note)}" for note in doc["notes"]]
    yield from (f"# driftless.saas.{name}", _text(doc["description"]), "## Options", _entries("Option", options))
    yield f"It also takes the [connection options](README.md#connecting-to-{service})."
    yield "## Behaviour"
    yield _table(
        ["Attribute", "Support", "Meaning"],
        [[key, each["support"], _text(each["description"])] for key, each in attributes.items()],
    )
    yield from ("\n".join(notes), "## Examples", f"```yaml\n{source['EXAMPLES'].strip()}\n```")
    yield from ("## Returns", _entries("Key", yaml.safe_load(source["RETURN"]) or {}))


def _entries(heading: str, entries: Doc) -> str:
    return _table([heading, "Type", "Meaning"], list(_rows(entries, ""))) if entries else ""


def _rows(entries: Doc, prefix: str) -> Iterator[list[str]]:
    for name, entry in entries.items():
        kind = entry["type"] + (f" of {entry['elements']}" if "elements" in entry else "")
        sentences, choices = [_text(entry["description"])], entry.get("choices", ())
        if choices:
            sentences.append(f"One of {', '.join(f'`{choice}`' for choice in choices)}.")
        if entry.get("default") not in (None, "", []):
            default = entry["default"]
            sentences.append(f"Default: `{str(default).lower() if isinstance(default, bool) else default}`.")
        yield [f"`{prefix}{name}`", kind + (", required" if entry.get("required") else ""), " ".join(sentences)]
        yield from _rows(entry.get("suboptions") or entry.get("contains") or {}, f"{prefix}{name}.")


def _table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _text(paragraphs: str | list[str]) -> str:
    def plain(match: re.Match[str]) -> str:
        mark, content = match[1], re.sub(r"\\(.)", r"\1", match[2])
        if mark == "M" and content.startswith("driftless.saas."):
            return f"[{content}]({content.rpartition('.')[2]}.md)"
        return {"B": f"**{content}**", "I": f"*{content}*", "U": f"<{content}>"}.get(mark, f"`{content}`")

    text = paragraphs if isinstance(paragraphs, str) else " ".join(paragraphs)
    return MARKUP.sub(plain, " ".join(text.split()))
