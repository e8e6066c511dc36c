"""Finds every suite in tests/cases, so that a new service joins the shared tests by adding its file."""

from __future__ import annotations

from importlib import import_module

from tests.support.playbooks import ROOT

SUITES = {path.stem: import_module(f"tests.cases.{path.stem}").SUITE for path in sorted(ROOT.glob("tests/cases/*.py"))}
