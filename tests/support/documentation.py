from __future__ import annotations

import yaml

from tests.support.site import module_file


def section(module, name):
    return yaml.safe_load(getattr(module_file(module), name))


def assert_documented(module, result):
    """RETURN must name every key of the result, and of the objects in it."""
    documented = section(module, "RETURN")
    assert set(result) - {"changed", "diff", "warnings"} <= set(documented), module
    for name, entry in documented.items():
        value = result.get(name)
        for item in (value if isinstance(value, list) else [value]) if value and "contains" in entry else ():
            assert set(item) <= set(entry["contains"]), module
