"""All that users can write against, as flat lines. Run it as a module to print them, and so pin a release."""

from __future__ import annotations

import yaml

from sandbox.__main__ import parser
from tests.support.documentation import section
from tests.support.playbooks import ROOT
from tests.support.site import module_file
from tools.generate import module_names


def interface():
    lines = []
    for name in module_names():
        module = module_file(name).MODULE
        own = {option: spec for option, spec in module.argument_spec().items() if option in module.options}
        lines += _options(f"module {name} option ", module.argument_spec() if name.endswith("_config") else own)
        lines += _returns(f"module {name} returns ", section(name, "RETURN") or {})
    for role in ROOT.glob("roles/*"):
        variables = yaml.safe_load((role / "meta/argument_specs.yml").read_text("utf-8"))["argument_specs"]["main"]
        lines += _options(f"role {role.name} variable ", variables["options"])
    lines += [f"playbook {path.stem}" for path in ROOT.glob("playbooks/*.yml")]
    lines += [f"callback {path.stem}" for path in ROOT.glob("plugins/callback/*.py")]
    lines += [f"sandbox flag {flag}" for action in parser()._actions for flag in action.option_strings]
    return sorted(lines)


def _options(prefix, specs):
    for name, spec in specs.items():
        yield f"{prefix}{name}"
        if not spec.get("required"):
            yield f"{prefix}{name} may be left out"
        if spec.get("default") not in (None, []):
            yield f"{prefix}{name} defaults to {spec['default']!r}"
        yield from (f"{prefix}{name} takes {choice}" for choice in spec.get("choices", ()))
        yield from _options(f"{prefix}{name}.", spec.get("options", {}))


def _returns(prefix, entries):
    for name, entry in entries.items():
        yield f"{prefix}{name} as {entry['type']}"
        yield from _returns(f"{prefix}{name}.", entry.get("contains", {}))


if __name__ == "__main__":
    print("\n".join(interface()))
