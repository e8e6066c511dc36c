"""What each service tells the shared tests about its kinds. Each file in tests/cases defines a SUITE."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from sandbox.service import Settings
from tests.support.site import Site


@dataclass
class Case:
    """Write values as the module returns them. No other case may depend on this one's object."""

    kind: type
    create: dict  # Every option that can be set at creation, with settings such as `exclusive`.
    changes: dict  # Another value for each field that can change.
    held: Callable  # The sandbox's objects of this kind, read from its tenant, in the terms of the options.
    needs: dict = field(default_factory=dict)  # A configuration with the parents and references of all the above.
    clears: dict = field(default_factory=dict)
    names: tuple = ("Second name", "Third name")  # To rename it to.
    removal: dict | None = field(default_factory=lambda: {"state": "absent"})  # None if the API cannot delete it.
    creation_warns: bool = False  # The operation is undocumented.
    removal_warns: bool = False  # The request that deletes it is not documented.
    replaced: bool = False  # The API cannot change it, so an update makes another, with a new id.
    seeded: bool = False  # The API cannot create it, so the suite's seed does.
    tested_apart: tuple = ()  # Fields that cannot change on this object, and have a test of their own.

    def naming(self, state):
        """Just enough to find the object, with the settings."""
        kept = (*self.kind.key, self.kind.alternate_key, *self.kind.settings)
        return {name: value for name, value in state.items() if name in kept}

    def found(self, tenant, state):
        return [held for held in self.held(tenant) if self.kind.address(held) == self.kind.address(state)]


@dataclass
class Suite:
    service: str
    cases: list
    settings: Settings = field(default_factory=Settings)
    seed: Callable = lambda tenant: None  # Adds what the cases need and the API cannot create.
    # Given a Site and the playbook's directory, makes the world that the modules' EXAMPLES assume, and returns their
    # variables. The first suite of a service that has it runs them.
    furnish: Callable | None = None
    # Removes from an export what cannot be the same in another tenant.
    portable: Callable = lambda document: document

    def site(self, **server_options):
        site = Site(self.service, self.settings, **server_options)
        self.seed(site.tenant)
        return site

    def configuration(self, cases):
        """With what every case needs, and the objects of these."""
        config = {}
        for part in [case.needs for case in self.cases] + [{case.kind.plural: [case.create]} for case in cases]:
            for plural, entries in part.items():
                config.setdefault(plural, []).extend(each for each in entries if each not in config[plural])
        return config
