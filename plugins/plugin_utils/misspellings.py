"""Ansible ignores a variable that nothing reads. A misspelt `ignore`, or a `dry_run`, would then cost data."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from typing import Any

from ansible.module_utils.parsing.convert_bool import boolean

from ..module_utils.core.errors import Invalid

# Others that people try, which are too far from the right name to be found by likeness.
OTHER_WORDS = {"exclude": "ignore", "excludes": "ignore", "ignored": "ignore", "protected": "protect"}
DRY_RUN = ("dry_run", "dryrun", "dry-run")


def check_settings(names: Collection[str], settings: Mapping[str, Collection[str]]) -> None:
    """`settings` are the names that may follow each service's. A near miss beside the right name is the user's own."""
    for name in names:
        prefix, _mark, rest = name.replace("-", "_").partition("_")
        service = _nearest(prefix.lower(), settings)
        setting = service and (OTHER_WORDS.get(rest) or _nearest(rest.lower(), settings[service]))
        if setting and f"{service}_{setting}" not in names:
            raise Invalid(f"{name} is not a setting, and would be ignored. Did you mean {service}_{setting}?")


def check_names(names: Collection[str], known: Collection[str]) -> None:
    for name in names:
        if (near := _nearest(name.lower(), known)) and near not in names:
            raise Invalid(f"{name} is not a variable of this playbook, and would be ignored. Did you mean {near}?")


def check_dry_run(variable: Callable[[str], Any], services: Collection[str]) -> None:
    """For a run that would write."""
    for name in (*DRY_RUN, *(f"{service}_dry_run" for service in services)):
        if boolean(variable(name), strict=False):
            raise Invalid(f"{name} is true, but is not a setting, and this run would write. Use --check instead")


def _nearest(word: str, known: Collection[str]) -> str:
    return next(iter(get_close_matches(word, known, n=1, cutoff=0.82)), "")
