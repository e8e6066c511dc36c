"""Which services and kinds a run works on, by `only`, `--tags` and `--skip-tags`."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from ...module_utils.core.errors import Invalid, suggestion
from ..catalog import SERVICES, kinds_of

Selection = set[tuple[str, str]]  # Each a service, and a kind in the plural.

EVERYTHING: Selection = {(service, kind.plural) for service in SERVICES for kind in kinds_of(service)}
WORDS = {word for service, kind in EVERYTHING for word in (service, kind, f"{service}:{kind}")}


def by_only(only: Any) -> Selection:
    """Such as `connect,athoc:users`, or a list."""
    words = [str(word).strip() for word in (only if isinstance(only, list) else str(only).split(","))]
    for word in words or [""]:
        if word not in WORDS:
            hint = suggestion(word, WORDS) or " Name services or their kinds, as in connect,athoc:users."
            raise Invalid(f"only cannot select '{word}'.{hint}")
    return _named(words)


def by_tags(wanted: Collection[str], skipped: Collection[str], own: Collection[str], *, imported: bool) -> Selection:
    """`own` are the tags that a playbook which imports this one gave it. There, a tag such as `users` is not ours."""

    def ours(tags: Iterable[str]) -> Selection:
        return _named([tag for tag in tags if not imported or tag.partition(":")[0] in SERVICES])

    is_whole = not {"all", "untagged", *own}.isdisjoint(wanted)
    return (EVERYTHING if is_whole else ours(wanted)) - ours(skipped)


def chosen_kinds(selection: Selection, service: str) -> list[str]:
    return [kind.plural for kind in kinds_of(service) if (service, kind.plural) in selection]


def as_words(selection: Selection) -> list[str]:
    """As `only` takes it."""
    words = []
    for service in SERVICES:
        chosen = chosen_kinds(selection, service)
        words += [service] if len(chosen) == len(kinds_of(service)) else [f"{service}:{kind}" for kind in chosen]
    return words


def _named(words: Collection[str]) -> Selection:
    return {(service, kind) for service, kind in EVERYTHING if {service, kind, f"{service}:{kind}"} & set(words)}
