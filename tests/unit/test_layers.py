"""Imports point one way."""

from __future__ import annotations

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from sandbox.server import SERVICES
from tests.support.playbooks import ROOT

UTILS = "plugins.module_utils."
LAYERS = [  # Each imports only from itself and from earlier lines.
    {"core.errors"},
    {"core.store", "core.vault"},
    {"core.fields", "core.http"},
    {"core.auth"},
    {"core.client"},
    {"core.model"},
    {"core.engine", "core.files"},
    {"core.doctor"},
    {"core.tasks"},
    set(SERVICES),
]


def imports(folder):
    """Of each file, also those made inside a function."""
    paths = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in (ROOT / folder).rglob("*.py")}
    graph = {name: set() for name in paths}
    for name, path in paths.items():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                graph[name] |= {each.name for each in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), name.rpartition(".")[0])
                whole = {f"{source}.{each.name}" for each in node.names}
                graph[name] |= {each if each in paths else source for each in whole}
    return graph


def layer(name):
    parts = name.removeprefix(UTILS).split(".")
    part = ".".join(parts[:2]) if parts[0] == "core" else parts[0]
    return part, next(height for height, members in enumerate(LAYERS) if part in members)


def test_each_layer_imports_only_from_those_below():
    upwards, graph = [], imports("plugins")
    for name in (name for name in graph if name.startswith(UTILS)):
        for source in graph[name] & graph.keys():
            if not source.startswith(UTILS) or (layer(source) != layer(name) and layer(source)[1] >= layer(name)[1]):
                upwards.append(f"{name} imports {source}")
    assert upwards == []


def test_no_files_import_each_other_in_a_circle():
    assert "plugins.module_utils.core.model.kind" in TopologicalSorter(imports("plugins")).static_order()


def test_the_sandbox_shares_no_code_with_the_plugins():
    for folder, other in (("playbooks/files/sandbox", "plugins"), ("plugins", "sandbox")):
        assert [name for name, sources in imports(folder).items() if any(other in each for each in sources)] == []
