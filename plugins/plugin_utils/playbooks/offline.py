"""The parts of `validate` and `init` that need no service."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from ...module_utils.core.errors import Failure, listing
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.files.validation import validate_file
from ..catalog import SERVICES, kinds_of

SCHEMAS = Path(__file__).parents[3] / "meta/schemas"


def validate(service: str, params: Record) -> Record:
    found = validate_file(kinds_of(service), params["src"], {name: params[name] for name in params if name != "src"})
    result = {"changed": False, "counts": found.counts, "warnings": found.warnings, "files_read": found.files}
    if found.mistakes:
        return result | {
            "failed": True,
            "msg": f"{SERVICES[service].service.title}: {listing(found.mistakes, 'mistakes')}",
        }
    return result


def set_up(directory: str, services: Iterable[str], report_dir: str) -> None:
    """Editor completion, and reports kept out of git."""
    try:
        for service in services:
            copy = Path(directory, ".schemas", f"{service}.json")
            copy.parent.mkdir(parents=True, exist_ok=True)
            if not os.path.lexists(copy):
                copy.write_bytes((SCHEMAS / copy.name).read_bytes())
        _ignore_in_git(Path(report_dir))
    except OSError as error:
        raise Failure(f"cannot write {error.filename}: {error.strerror}") from None


def _ignore_in_git(report_dir: Path) -> None:
    """Reports, plans and records hold names and contact details."""
    here = Path.cwd()
    if here in report_dir.parents:
        path, lines = here / ".gitignore", [f"/{report_dir.relative_to(here)}/"]
    else:
        path, lines = report_dir / ".gitignore", ["/drift.*", "/plan.*", "/applied*.json", "/undone*.json"]
    path.parent.mkdir(parents=True, exist_ok=True)
    held = path.read_bytes() if path.exists() else b""
    known = {line.strip(b"/") for line in held.splitlines()}
    new = [os.fsencode(line) + b"\n" for line in lines if os.fsencode(line).strip(b"/") not in known]
    if new:
        with path.open("ab") as file:
            file.write((b"\n" if held and not held.endswith(b"\n") else b"") + b"".join(new))
