"""Finds this collection's modules by name, so that a new service or kind needs no mention elsewhere."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from ..module_utils.core.model.references import KindClass
from ..module_utils.core.tasks.module import Module

NAMES = frozenset(path.stem for path in (Path(__file__).parents[1] / "modules").glob("*.py"))


def module_named(name: str) -> Module:
    return import_module(f"..modules.{name}", __package__).MODULE


def kinds_of(service: str) -> Sequence[KindClass]:
    return import_module(f"...module_utils.{service}.kinds", __name__).KINDS


# Imported here, in the controller, so that no worker has to import them again.
SERVICES = {name.removesuffix("_config"): module_named(name) for name in sorted(NAMES) if name.endswith("_config")}
TITLES = {name: module.service.title for name, module in SERVICES.items()}
