"""A configuration, checked as far as it can be without a request."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields

from ..errors import Invalid
from ..fields.scalars import Record
from ..model.entries import read_entries
from ..model.entry import Entry
from ..model.references import KindClass
from ..model.settings import Settings, overridden, setting_options
from .decoding import read_text
from .documents import Read
from .source import Source


@dataclass
class Configuration:
    source: Source
    entries: dict[KindClass, list[Entry]]  # The sound ones, in dependency order.
    settings: Settings
    service_settings: Record
    mistakes: list[str]


def read_configuration(kinds: Sequence[KindClass], options: Record, read: Read = read_text) -> Configuration:
    """`options` are those of the config module."""
    if ("config" in options) == ("src" in options):
        raise Invalid("give exactly one of config and src")
    source = Source(kinds, options.get("config"), options.get("src"), read)
    entries, mistakes = {}, list(source.mistakes)
    for kind in source.listed:
        entries[kind], problems = read_entries(kind, source.hand_over(kind))
        mistakes += problems

    values = _setting_values(kinds, source.settings, options)
    settings = _settings(values)
    service_settings = {name: values[name] for name in kinds[0].service.config_options if name in values}
    for kind in kinds:
        if kind.plural in settings.prune and (problem := _unfit_to_prune(source, kind)):
            mistakes.append(problem)
    return Configuration(source, entries, settings, service_settings, mistakes)


def _unfit_to_prune(source: Source, kind: KindClass) -> str:
    """A truncated file must not delete all that it has lost."""
    plural, place = kind.plural, source.without_entries.get(kind.plural)
    if kind not in source.listed and source.complete:
        hint = f"write '{plural}: []' to delete them all"
        return f"{place or source.document.place('settings')}: prune names {plural}, which it does not declare: {hint}"
    if place:
        return f"{place}: prune names {plural}, and none are listed here: write '{plural}: []' if that is meant"
    return ""


def read_settings(kinds: Sequence[KindClass], options: Record, otherwise: Settings) -> Settings:
    """Those of `src` if it is given, whatever is wrong with its entries. Options win, as ever."""
    in_file = Source(kinds, None, options["src"]).settings if "src" in options else asdict(otherwise)
    return _settings(_setting_values(kinds, in_file, options))


def _setting_values(kinds: Sequence[KindClass], in_file: Record, options: Record) -> Record:
    names = [*setting_options(kinds), "max_deletions"]
    return overridden(in_file, {name: options[name] for name in names if name in options})


def _settings(values: Record) -> Settings:
    return Settings(**{each.name: values[each.name] for each in fields(Settings) if each.name in values})
