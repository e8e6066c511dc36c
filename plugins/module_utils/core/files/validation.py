"""Checks a configuration file with no connection, credential or secret."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..errors import Failure
from ..fields.compounds import parse_options
from ..fields.scalars import LocalFile, Record
from ..model.references import KindClass
from ..model.settings import setting_options
from .configuration import Configuration, read_configuration


@dataclass
class Validation:
    mistakes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)  # Real paths.
    counts: dict[str, int] = field(default_factory=dict)  # Of sound entries, by plural.


def validate_file(kinds: Sequence[KindClass], path: str, options: Record | None = None) -> Validation:
    """`options` are the config module's, as typed. Those that are settings override the file's."""
    known = setting_options(kinds)
    given = {name: value for name, value in (options or {}).items() if name in known and value is not None}
    overrides, problems = parse_options({name: known[name] for name in given}, given)
    mistakes = [f"{path}: the option {problem}" for problem in problems]
    try:
        configuration = read_configuration(kinds, overrides | {"src": os.fspath(path)})
    except Failure as error:
        return Validation([*mistakes, str(error)], files=[os.path.realpath(path)])
    mistakes += [*configuration.mistakes, *_missing_files(configuration)]
    counts = {kind.plural: len(entries) for kind, entries in configuration.entries.items()}
    return Validation(mistakes, configuration.source.warnings, configuration.source.files, counts)


def _missing_files(configuration: Configuration) -> Iterator[str]:
    """A run finds these out only when it plans their entries."""
    for kind, entries in configuration.entries.items():
        names = [name for name, option in kind.options().items() if isinstance(option, LocalFile)]
        for entry in entries:
            for name in names:
                if entry.present and name in entry.values and not os.path.isfile(entry.values[name]):
                    yield entry.problem(kind, f"{name} names {entry.values[name]}, which is not a file")
