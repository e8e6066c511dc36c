"""Reads exports with libyaml where there is one, since a lived-in tenant's is long."""

from __future__ import annotations

import yaml

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_export(path):
    return yaml.load(path.read_text("utf-8"), LOADER)


def export(site, path):
    site.run("export", dest=path)
    return read_export(path)
