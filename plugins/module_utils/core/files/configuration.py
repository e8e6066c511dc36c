"""A configuration, checked as far as it can be without a request."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

from ..errors import Invalid
from ..fields.scalars import Record
from ..model.entries import read_entries
from ..model.entry import Entry
from ..model.references import KindClass
from ..model.settings import Settings, overridden, setting_options
from .source import Source


@dataclass
class Configuration:
    source: Source
    entries: dict[KindClass, list[Entry]]  # The sound ones, in dependency order.
    settings: Settings
    service_settings: Record
    mistakes: list[str]


def read_configuration(kinds: Sequence[KindClass], options: Record) -> Configuration:
    """`options` are those of the config module."""
    if ("config" in options) == ("src" in options):
        raise Invalid("give exactly one of config and src")
    source = Source(kinds, options.get("config"), options.get("src"))
    entries, mistakes = {}, list(source.mistakes)
    for kind, given in source.entries.items():
        entries[kind], problems = read_entries(kind, given)
        mistakes += problems

    names = [*setting_options(kinds), "max_deletions"]
    values = overridden(source.settings, {name: options[name] for name in names if name in options})
    settings = Settings(**{each.name: values[each.name] for each in fields(Settings) if each.name in values})
    service_settings = {name: values[name] for name in kinds[0].service.config_options if name in values}
    for kind in kinds:
        if kind.plural in settings.prune and kind not in entries:
            hint = f"write '{kind.plural}: []' to delete them all"
            mistakes.append(f"{source.name}: prune names {kind.plural}, which it does not declare: {hint}")
    return Configuration(source, entries, settings, service_settings, mistakes)
