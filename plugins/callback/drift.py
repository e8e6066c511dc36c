# Copyright: The driftless.saas maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: drift
type: aggregate
short_description: Report the drift that check mode finds
version_added: 1.0.0
author: The driftless.saas maintainers (!UNKNOWN)
description:
  - Reports, for each host, object and field, what this collection's modules would change, the worst first.
  - For a C(_config) task it also names the tenant, the kinds that were compared, and the unmanaged objects.
  - Prints a summary, and writes C(drift.json), C(drift.xml) (JUnit), C(drift.md) and C(drift.html).
  - Only tasks that run in check mode count. A run without any writes no report.
  - A task that failed or was skipped is reported as such, even if the playbook ignores it.
requirements:
  - Enable it with E(ANSIBLE_CALLBACKS_ENABLED=driftless.saas.drift), or with C(callbacks_enabled) in C(ansible.cfg).
notes:
  - It leaves the exit status alone.
  - The playbook C(driftless.saas.audit) writes the same report by itself, and the callback then stays silent.
options:
  report_dir:
    description: Where to write the report. The extra variable C(report_dir) overrides it.
    type: path
    default: drift-report
    env:
      - name: DRIFTLESS_REPORT_DIR
    ini:
      - section: callback_drift
        key: report_dir
"""

from typing import Any

from ansible import context
from ansible.plugins.callback import CallbackBase

from ..module_utils.core.errors import Failure
from ..plugin_utils.catalog import TITLES
from ..plugin_utils.playbooks.config_dir import absolute
from ..plugin_utils.playbooks.reporting import add_outcome
from ..plugin_utils.playbooks.running import outcome_of
from ..plugin_utils.report import publishing
from ..plugin_utils.report.events import Listener
from ..plugin_utils.report.findings import UNFINISHED, Report


class CallbackModule(CallbackBase):  # type: ignore[misc]  # Ansible ships no types.
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "aggregate"
    CALLBACK_NAME = "driftless.saas.drift"
    CALLBACK_NEEDS_ENABLED = True

    def __init__(self) -> None:
        super().__init__()
        self.listener = Listener()
        self.directory = ""
        self.begun = False

    def v2_playbook_on_play_start(self, play: Any) -> None:
        given = play.get_variable_manager().extra_vars.get("report_dir")
        self.directory = absolute(given or self.get_option("report_dir"))
        self.disabled = play.vars.get("driftless_command") not in (None, "apply")  # Others compare nothing, or report.
        if not self.disabled and (play.check_mode is True or context.CLIARGS.get("check")):
            self._begin()

    def v2_runner_on_ok(self, result: Any) -> None:
        self._hear("ok", result)

    def v2_runner_on_failed(self, result: Any, ignore_errors: bool = False) -> None:
        self._hear("ignored" if ignore_errors else "failed", result)

    def v2_runner_on_unreachable(self, result: Any) -> None:
        self._hear("failed", result)

    def v2_runner_on_skipped(self, result: Any) -> None:
        self._hear("skipped", result)

    def v2_runner_item_on_ok(self, result: Any) -> None:
        self._hear("ok", result, item=True)

    def v2_runner_item_on_failed(self, result: Any) -> None:
        self._hear("failed", result, item=True)

    def v2_runner_item_on_skipped(self, result: Any) -> None:
        self._hear("skipped", result, item=True)

    def v2_playbook_on_stats(self, stats: Any) -> None:
        if self.begun:
            try:
                publishing.publish(self.listener.document({*stats.failures, *stats.dark}), self.directory)
            except Failure as error:
                self._display.warning(str(error))

    def _hear(self, event: str, outcome: Any, item: bool = False) -> None:
        # These became public in ansible-core 2.19.
        prefix = "" if hasattr(outcome, "result") else "_"
        host, task, result = (getattr(outcome, prefix + name) for name in ("host", "task", "result"))
        if task.action == "driftless_run" and task.check_mode:  # The apply playbook.
            add_outcome(self.listener.report, host.name, outcome_of(task, host.name))
        if not task.action.startswith("driftless_"):
            self.listener.hear(event, host.name, task, result, item)
        if self.listener.report.tenants:
            self._begin()

    def _begin(self) -> None:
        """A run that is killed must not leave the last run's report standing."""
        if not self.begun:
            self.begun, report = True, Report(TITLES)
            report.on("localhost").errors.append(UNFINISHED)
            try:
                publishing.write(report.document(), self.directory)
            except Failure as error:
                self._display.warning(str(error))
