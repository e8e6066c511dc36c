"""Runs the life-cycle cases against the tenant that the <SERVICE>_* variables name. See docs/conformance.md."""

from __future__ import annotations

import argparse
import os
import signal
import sys
import tempfile
from contextlib import suppress

from plugins.module_utils.core.engine.tenants import same_tenant
from plugins.module_utils.core.store import DIRECTORY_VARIABLE
from tests.conformance.naming import Names
from tests.conformance.report import FAILED, PASSED, markdown
from tests.conformance.running import Run, say
from tests.conformance.scope import Scope
from tests.conformance.tenant import Failed, Tenant
from tests.support.suites import SUITES

SERVICES = sorted({suite.service for suite in SUITES.values()})
NOT_STARTED, INTERRUPTED = 2, 130


def parser():
    result = argparse.ArgumentParser(prog="python -m tests.conformance", description=__doc__, allow_abbrev=False)
    add = result.add_argument
    add("--service", required=True, choices=SERVICES, help="SERVICE, for make")
    add("--write-to", default="", metavar="TENANT", help="your consent: the tenant's name. WRITE_TO, for make")
    add("--only", action="append", metavar="KIND", help="try this kind alone, such as user; may be repeated")
    add("--replace", action="append", default=[], type=pair, metavar="OLD=NEW", help="your word for one of the cases'")
    add("--undeletable", action="store_true", help="also create what the API is not known to delete")
    add("--actions", action="store_true", help="also take the actions that stay among the run's own objects")
    return result


def pair(text):
    old, _equals, new = text.partition("=")
    if not old or not new:
        raise argparse.ArgumentTypeError(f"must be OLD=NEW, unlike '{text}'")
    return old, new


def prepare(options):
    """Only reads. Raises Failed if the run must not start."""
    tenant = Tenant(options.service)
    facts = tenant.facts()
    if not same_tenant(options.write_to, facts["name"]):
        raise Failed(
            f"The variables lead to {facts['name']}. This run creates, changes and deletes objects there. "
            "To consent, give that name as WRITE_TO"
        )
    suite_name = f"{options.service}_v1" if facts["v1"] else options.service
    cases = SUITES[suite_name].cases
    known = [case.kind.name for case in cases]
    if unknown := [name for name in options.only or () if name not in known]:
        raise Failed(f"--only must be among {', '.join(known)}, unlike {', '.join(unknown)}")
    scope = Scope(suite_name, cases, options.undeletable, options.actions)
    return Run(tenant, scope, Names(facts["account"], dict(options.replace)))


def conform(options):
    try:
        run = prepare(options)
    except Failed as error:
        say(f"{error}. Nothing was written.")
        return NOT_STARTED
    say(f"The names of this run's objects hold {run.names.prefix}")
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, run.interrupt)
    try:
        with suppress(KeyboardInterrupt):
            run.everything(options.only)
    finally:
        print(markdown(run))
    if run.interruptions:
        return INTERRUPTED
    outcomes = {row.outcome for row in run.rows}
    if FAILED in outcomes:
        return 1
    if PASSED not in outcomes:
        say("Every kind was skipped, so nothing was written or proven.")
        return NOT_STARTED
    return 0


def main():
    options = parser().parse_args()
    with tempfile.TemporaryDirectory() as directory:  # All steps share one login through it.
        os.environ[DIRECTORY_VARIABLE] = directory
        return conform(options)


if __name__ == "__main__":
    sys.exit(main())
