"""Takes each script's steps, judges them by reading, and removes what they made."""

from __future__ import annotations

import sys
from contextlib import suppress

from tests.conformance.report import FAILED, PASSED, Row
from tests.conformance.script import SET_UP, Script, Skipped, for_good
from tests.conformance.tenant import Failed
from tests.support.playbooks import ROOT
from tools.generate import module_names

NEVER_RUN = "skipped: an action that could reach real people"


class Run:
    def __init__(self, tenant, scope, names):
        self.tenant, self.scope, self.names = tenant, scope, names
        self.rows = []
        self.made = []  # (kind, key) of all that may exist, oldest first. Noted before the write is sent.
        self.left = []  # Descriptions of what could not be removed.
        self.in_doubt = False  # A write failed, and so may yet arrive.
        self.interruptions = 0

    def interrupt(self, *_signal):
        """The step under way is finished first: a write that was cut off could arrive after the cleanup."""
        self.interruptions += 1
        if self.interruptions > 1:
            raise KeyboardInterrupt
        say("Stopping after this step, to clean up. Interrupt again to leave at once.")

    def everything(self, only=None):
        try:
            for case in self.scope.cases:
                if not self.interruptions and (not only or case.kind.name in only):
                    self._case(case)
            if not self.interruptions and not only:
                self._actions()
        finally:
            self.left += [kind.describe(key) for kind, key in self.made]

    def _case(self, case):
        name = case.kind.name
        try:
            script = Script(case, self.scope, self.names)
        except Skipped as reason:
            self.rows.append(Row(name, "all", f"skipped: {reason}"))
            return
        say(f"Trying {case.kind.plural}")
        try:
            self._steps(name, [*script.setup, *script.steps])
        finally:
            if self.interruptions < 2:
                self._clean_up()
        if script.left_out:
            options = ", ".join(f"`{option}`" for option in script.left_out)
            self.rows.append(Row(name, f"set {options}", "skipped"))

    def _steps(self, name, steps):
        can_go_on, failed_options = True, set()
        for step in steps:
            title = f"set up: {step.kind.name}" if step.title == SET_UP else step.title
            if not can_go_on or step.option in failed_options or self.interruptions:
                self.rows.append(Row(name, title, "not run"))
            elif not self._attempt(name, title, self._step, step, failed_options):
                can_go_on = bool(step.option)
                failed_options.add(step.option)

    def _attempt(self, name, title, work, *args):
        start, outcome = len(self.tenant.sent), PASSED
        try:
            work(*args)
        except Failed as error:
            say(f"{name}, {title}: {error}")
            outcome = FAILED
        writes = [sent for sent in self.tenant.sent[start:] if sent["effect"] == "write"]
        self.in_doubt |= outcome == FAILED and any(sent["status"] not in range(400, 500) for sent in writes)
        self.rows.append(Row(name, title, outcome, writes))
        return outcome == PASSED

    def _step(self, step, failed_options):
        """Predict, do, read, and repeat."""
        kind = step.kind
        predicted = self._predict(kind, step.args)
        if not predicted["changed"] and step.title != SET_UP:  # An earlier case may have had to leave it.
            raise Failed("check mode predicts no change")
        self._note(kind, step.args)
        done = self.tenant.run(kind.name, step.args)
        if done["diff"] != predicted["diff"]:
            raise Failed("check mode predicted another change than the one that was made")
        if step.expected is not None:
            self._compare(kind, {name: value for name, value in step.expected.items() if name not in failed_options})
        elif not kind.attached and self.tenant.holding(kind, step.args):
            raise Failed("it is still there")
        if self.tenant.run(kind.name, step.args, check=True)["changed"]:
            raise Failed("a second run would change it again")

    def _predict(self, kind, args):
        """Every write is tried in check mode first, and is refused unless all that it changes is the run's own."""
        predicted = self.tenant.run(kind.name, args, check=True)
        for change in predicted["changes"]:
            if not self.names.owns(change["name"]):
                raise Failed(f"it would {change['action']} the {change['kind']} '{change['name']}', which is not ours")
        return predicted

    def _note(self, kind, args):
        made = (kind, kind.key_of(args))
        if not kind.attached and made not in self.made:
            self.made.append(made)

    def _compare(self, kind, expected):
        found = self.tenant.holding(kind, expected)
        if len(found) != 1:
            raise Failed(f"a read finds {len(found)} objects of that name")
        for name in kind.readable():
            if name in expected:
                field, held = kind.fields[name], found[0].get(name)
                if not field.same(held, field.merged(held, field.parse(expected[name]), expected)):
                    raise Failed(f"{name} reads as {held!r}, not as {expected[name]!r}")

    def _clean_up(self):
        """Newest first. What resists may still go with its parent, so it gets a second try."""
        for is_last_try in (False, True):
            for kind, key in self.made[::-1]:
                try:
                    self._remove(kind, key)
                except Failed as error:
                    if not is_last_try:
                        continue
                    say(f"Cannot remove the {kind.describe(key)}: {error}")
                    self.left.append(kind.describe(key))
                    if not self.scope.is_permanent(kind):
                        self.rows.append(Row(kind.name, "clean up", FAILED))
                self.made.remove((kind, key))

    def _remove(self, kind, key):
        if not self.tenant.holding(kind, key):
            return
        args = {name: value for name, value in key.items() if value} | {"state": "absent"}
        args |= for_good(kind, "force", "permanent")
        self._predict(kind, args)
        self.tenant.run(kind.name, args)

    def _actions(self):
        prefix = f"{self.tenant.service}_"
        for name in (each.removeprefix(prefix) for each in module_names() if each.startswith(prefix)):
            module = self.tenant.module(name)
            if not module.writes or module.plans or name == "request":
                continue
            if (self.tenant.service, name) != ("workspaces", "send"):
                self.rows.append(Row(name, "run", NEVER_RUN))
            elif self.scope.actions:
                self._attempt(name, "run", self._send_a_file)
            else:
                self.rows.append(Row(name, "run", "skipped: an action (see --actions)"))

    def _send_a_file(self):
        name, recipient = self.names.own("sent.txt"), self.names.own("ada@example.org")
        self.left.append(f"sent file '{name}'")  # No module deletes one.
        self.tenant.run("send", {"src": str(ROOT / "COPYING"), "name": name, "recipients": [recipient]})


def say(message):
    with suppress(OSError):  # A closed terminal or pipe must not stop the cleanup.
        print(message, file=sys.stderr, flush=True)
