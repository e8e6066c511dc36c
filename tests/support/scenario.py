"""A bulk apply that creates, updates and deletes, and that can be run again and again."""

from __future__ import annotations

import copy
import glob
import json
import os
from collections import Counter

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from tests.support.crowds import CROWDS
from tests.support.site import module_file

ACTIONS = ("create", "update", "delete")


def fates(cases):
    """Deals the actions out in turn, so that each occurs."""

    def possible(case, action):
        whole = not case.seeded and not case.kind.attached
        return action if whole and (action != "delete" or case.removal is not None) else "update"

    deals = ([possible(case, ACTIONS[(index + turn) % 3]) for index, case in enumerate(cases)] for turn in range(3))
    return list(zip(cases, next(deal for deal in deals if set(deal) == set(ACTIONS)), strict=True))


def one_of_each(suite, site):
    """Prepares the tenant, and gives the options of an apply with every case of the suite."""
    dealt = fates(suite.cases)
    site.run("config", config=suite.configuration([case for case, fate in dealt if fate != "create"]))
    config, prune, ignore = {}, [], []
    for case, fate in dealt:
        kind, entries = case.kind, config.setdefault(case.kind.plural, [])
        if fate == "create":
            entries.append(case.create)
        elif fate == "update":
            entries.append(case.create | {name: case.changes[name] for name in case.changes if name not in kind.key})
        elif kind.exported and kind.plural not in prune:
            prune.append(kind.plural)
            others = [held for held in case.held(site.tenant) if held not in case.found(site.tenant, case.create)]
            ignore += [glob.escape(kind.label(held)) for held in others]
        else:
            entries.append(case.naming(case.create) | case.removal)
    # One request at a time, so that a position is the same request in every run.
    return {"config": config, "prune": prune, "ignore": ignore, "concurrency": 1}


def side_by_side(suite, site):
    """Likewise, with several objects of a kind, whose writes overlap."""
    before, after = CROWDS[suite.service]
    site.run("config", config=before)
    site.server.latency = 0.002
    return {"config": after, "concurrency": 4}


class Scenario:
    def __init__(self, suite, site, prepare):
        self.suite, self.site = suite, site
        self.options = prepare(suite, site)
        self.concurrent = self.options["concurrency"] > 1
        self.snapshot, self.before = copy.deepcopy(vars(site.tenant)), self.held()
        self.reset()
        assert {change["action"] for change in site.run("config", **self.options)["changes"]} == set(ACTIONS)
        self.effects = [exchange.effect for exchange in site.server.exchanges]
        self.after = self.held()

    def reset(self):
        self.site.server.settle()
        vars(self.site.tenant).update(copy.deepcopy(self.snapshot))
        self.site.server.faults.clear()
        self.site.server.exchanges.clear()
        self.site.new_run()

    def held(self):
        """Each object's name and state, from the sandbox's tenant."""
        return sorted(
            (kind.describe(held), _text({name: _unordered(value) for name, value in held.items()}))
            for kind, case in {case.kind: case for case in self.suite.cases}.items()
            for held in case.held(self.site.tenant)
        )

    def names(self, held):
        return Counter(name for name, _state in held)


def _text(value):
    return json.dumps(value, sort_keys=True, default=repr)


def _unordered(value):
    return sorted(value, key=_text) if isinstance(value, list) else value


def apply_apart(service, environment, options):
    """For a process that is to be killed."""
    os.environ.update(environment)
    module = module_file(f"{service}_config").MODULE
    module.run(ArgumentSpecValidator(module.argument_spec()).validate(options).validated_parameters, False)
