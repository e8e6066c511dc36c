"""Turns a shared case into the steps of one run, as plain data. Sends nothing."""

from __future__ import annotations

from dataclasses import dataclass, field

from plugins.module_utils.core.model.references import references

SET_UP = "set up"


class Skipped(Exception):
    """Its message says why the run cannot have such an object."""


@dataclass
class Step:
    title: str
    kind: type
    args: dict
    expected: dict | None  # All that the object holds afterwards. None if it is gone.
    option: str = ""  # The one that it changes, if the later steps can do without.


@dataclass
class Script:
    """The same life as in tests/integration/test_life_cycle.py."""

    case: object
    scope: object
    names: object
    setup: list = field(default_factory=list)  # Creates the parents and references, outermost first.
    steps: list = field(default_factory=list)
    left_out: dict = field(default_factory=dict)  # Options, in order.

    def __post_init__(self):
        case, kind = self.case, self.case.kind
        if reason := self.scope.reason_to_skip(kind):
            raise Skipped(reason)
        self.state = {}
        self._become("create", self._usable(kind, case.create))
        for verb, values in (("change", case.changes), ("clear", case.clears)):
            for option, value in self._usable(kind, values).items():
                if option in self.state or option not in self.left_out:
                    self._become(f"{verb} `{option}`", {option: value})
                    self.steps[-1].option = "" if option in (*kind.key, kind.alternate_key) else option
        for name in case.names[:1] if kind.renamable else ():
            *parents, previous = kind.address(self.state)
            self._become("rename", kind.at((*parents, self.names.own(name))), previous_name=previous)
        if case.removal is not None:
            removal = self.names.rewrite(kind, case.removal) | for_good(kind, "permanent")
            self.steps.append(Step("remove", kind, case.naming(self.state) | removal, None))

    def _become(self, title, changes, **more):
        args = self.case.naming(self.state) | changes | more
        self.state = self.state | changes
        self.steps.append(Step(title, self.case.kind, args, self.state))

    def _usable(self, kind, values):
        """The values under the run's names, without those that it must not set. Adds what they refer to to `setup`."""
        own = self.names.rewrite(kind, values)
        # A reference can lie within the key, which a change does not repeat.
        context = (self.state if kind is self.case.kind else {}) | own
        usable = {}
        for option, value in own.items():
            if self.scope.allows(kind, option) and self._provide_all(kind, context, option):
                usable[option] = value
            elif kind is self.case.kind:
                self.left_out[option] = None
        return usable

    def _provide_all(self, kind, values, option):
        """False if the option refers to what the run cannot have, and the object can do without."""
        try:
            for reference in references(kind, values, [option]):
                self._provide(reference)
        except Skipped:
            declared = kind.fields[option]
            if declared.needed or (option in kind.key and declared.assumed is None):
                raise
            return False
        return True

    def _provide(self, reference):
        if not self.names.owns(reference.address[-1]):  # The root of a library.
            return
        kind, values = self._needed(reference)
        if reason := self.scope.reason_to_skip(kind):
            raise Skipped(f"it needs the run's own {kind.name.replace('_', ' ')}, and {reason}")
        if not any(step.kind is kind and kind.address(step.args) == kind.address(values) for step in self.setup):
            # The sandbox may have held it already, in which case the entry lacks what creating it takes.
            sample = self.scope.case_of(kind).create
            needed = {name: sample[name] for name, each in kind.fields.items() if each.needed and name in sample}
            usable = self._usable(kind, needed | values)
            self.setup.append(Step(SET_UP, kind, usable, usable))

    def _needed(self, reference):
        """The entry of the case's `needs`, or else a bare one, for what the sandbox is seeded with."""
        for kind in reference.kinds:
            for entry in self.case.needs.get(kind.plural, ()):
                own = self.names.rewrite(kind, entry)
                found_by_key = kind.address(own)[-len(reference.address) :] == reference.address
                if found_by_key or (own.get(kind.alternate_key),) == reference.address:
                    return kind, own
        for kind, values in reference.candidates():
            return kind, values
        raise Skipped(f"its case does not say how to create the {reference}")


def for_good(kind, *settings):
    return {name: True for name in settings if name in kind.settings}
