"""The main task of every playbook, for one tenant. It never fails: the verdict does that, after the report."""

from __future__ import annotations

import os
import sys
import time
from dataclasses import dataclass, field
from typing import Any

from ansible import constants, context
from ansible.module_utils.parsing.convert_bool import boolean
from ansible.utils.display import Display

from ...module_utils.core import vault
from ...module_utils.core.engine.reversal import TRIED
from ...module_utils.core.errors import Failure, Invalid
from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import printable
from ...module_utils.core.store import DIRECTORY_VARIABLE
from .. import misspellings, tracing
from ..catalog import SERVICES
from ..decryption import Decrypter
from ..in_process import PROGRESS_SECONDS
from ..report.findings import UNFINISHED
from . import config_dir, jobs, offline, plan_files, selection
from .config_dir import absolute
from .separate_process import carry_out_in_a_new_process
from .step import Step, load
from .survey import EXPORTING, SETTINGS, Survey

VARIABLES = ("config_dir", "report_dir", "plan_file", "record_file", "only")
RECORDS = {"apply": "applied.json", "undo": "undone.json"}
WRITES_FILES = (*EXPORTING, "accept")


@dataclass
class Outcome:
    """Of one tenant."""

    results: dict[str, Record] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)  # By service. They kept it from starting.
    skipped: dict[str, str] = field(default_factory=dict)
    error: str = ""  # It kept every service from starting.
    only: list[str] = field(default_factory=list)
    is_deselected: bool = False  # By tags that are meant for other plays.


def outcome_of(task: Any, tenant: str) -> Outcome:
    """In the play of the task."""
    return Outcome(**load(f"{task.get_play()._uuid} outcome {tenant}") or {"error": UNFINISHED})


class Run(Step):
    def work(self) -> Record:
        self.outcome, self.last_progress = Outcome(), time.monotonic()
        try:
            self._work()
        except Failure as error:
            self.outcome.error = str(error)
        self.save(f"outcome {self.tenant}", vars(self.outcome))
        return self._task_result()

    def _work(self) -> None:
        outcome, command = self.outcome, self.command
        chosen = self._chosen_by_tags()
        outcome.is_deselected = not chosen
        if not chosen:
            return
        self._check_variables()
        document = self._saved_document()
        saved = plan_files.plans_of(document, self.tenant) if document else {}
        only = self.variable("only")
        if only is None and document and command == "apply":
            only = document.get("only")
        chosen = chosen & selection.by_only(only) if only is not None else chosen
        outcome.only = selection.as_words(chosen)

        recorded = {service: plan for service, plan in saved.items() if _has_writes(plan)}
        survey = Survey(command, self._directory(), chosen, self.variable, self._is_tenant(), recorded)
        outcome.problems, outcome.skipped = survey.problems, survey.skipped
        survey.make()
        for service in survey.params if document and command == "apply" else ():
            if service not in saved:
                outcome.problems[service] = f"plan_file has no plan for {service} of {self.tenant}: make a new plan"
        if outcome.problems and command in ("apply", "undo", *WRITES_FILES):
            return
        if command == "validate":
            outcome.results = {service: offline.validate(service, params) for service, params in survey.params.items()}
        else:
            order = jobs.Order(command, self.tenant, bool(self._task.check_mode), survey.params, saved)
            order.record_path = os.path.join(self.report_dir(), RECORDS[command]) if command in RECORDS else ""
            order.plan_id = plan_files.digest(document) if document else ""
            outcome.results = self._carry_out(order)
        self._finish(survey)

    def _is_tenant(self) -> bool:
        return "tenants" in self.variables["group_names"]

    def _chosen_by_tags(self) -> selection.Selection:
        wanted, skipped = (list(map(str, self.variables[f"ansible_{name}_tags"])) for name in ("run", "skip"))
        own = set(map(str, self._task.tags)) - {"always"}
        imported = not any(str(each).startswith("driftless.saas.") for each in context.CLIARGS.get("args", ()))
        chosen = selection.by_tags(wanted, skipped, own, imported=imported)
        if not chosen and self.command in ("audit", "plan", "validate", "doctor"):  # Doing nothing is no pass.
            return selection.by_tags(["all"], skipped, own, imported=imported) or selection.EVERYTHING
        return chosen

    def _check_variables(self) -> None:
        names = set(map(str, self.variables))
        on_the_command_line = set(self._task.get_variable_manager().extra_vars)
        misspellings.check_names(on_the_command_line | names.intersection(VARIABLES), VARIABLES)
        if self.command in (*EXPORTING, "doctor"):
            return
        misspellings.check_settings(names, SETTINGS)
        bare = names & {"prune", "ignore", "max_deletions"}
        bare |= on_the_command_line & {"protect", "limits", "unmanaged", "other_access"}
        if bare:
            raise Invalid(f"{min(bare)} is set for each service: name it as in connect_{min(bare)}")
        if self.command in ("apply", "undo", "accept") and not self._task.check_mode:
            misspellings.check_dry_run(self.variable, SERVICES)
        if self.command == "apply" and "plan" in on_the_command_line and "plan_file" not in names:
            raise Invalid("plan is not a variable of this playbook, and would be ignored. Did you mean plan_file?")

    def _saved_document(self) -> Record | None:
        """The plan to hold an apply to, or the record to undo."""
        if self.command == "undo":
            name, purposes = "record_file", ["apply", "undo"]
        elif self.command == "apply" and "plan_file" in self.variables:
            name, purposes = "plan_file", ["plan"]
        else:
            return None
        if not (path := self.variable(name)):  # As from a CI variable that is not set.
            raise Invalid(f"{name} names no file: add -e {name}=FILE")
        document = plan_files.read(absolute(path), *purposes)
        tenants = [tenant["name"] for tenant in document["tenants"]]
        if tenants and set(tenants).isdisjoint(self.tenants):
            raise Invalid(f"{name} is for other tenants: {', '.join(tenants[:10])}")
        return document

    def _directory(self) -> str:
        given = self.variable("config_dir")
        if self.command == "doctor" or (not given and self.command == "undo"):
            return ""
        if not given:
            raise Invalid("config_dir is not set: add -e config_dir=DIR")
        directory = absolute(given)
        if self.command not in EXPORTING and not os.access(os.path.join(directory, "."), os.R_OK):
            raise Invalid(f"config_dir {directory} is not a directory that can be read")
        directories = [self.load(f"directory {name}") for name in self.tenants] if self.command in WRITES_FILES else []
        if len(set(directories)) < len(directories):
            raise Invalid("Tenants share a config_dir. Give each its own, or choose one tenant with --limit.")
        return directory

    def _carry_out(self, order: jobs.Order) -> dict[str, Record]:
        os.environ[DIRECTORY_VARIABLE] = constants.DEFAULT_LOCAL_TMP
        python = str(self.variable("ansible_python_interpreter"))
        wanted = self.variable("driftless_in_process")
        lacks_a_library = any(SERVICES[service].missing_library() for service in order.params)
        decrypter, order.trace = Decrypter(self._loader), tracing.is_wanted(self._task)
        # macOS's system libraries are unsafe after a fork.
        if (wanted is not None and not boolean(wanted)) or sys.platform == "darwin" or lacks_a_library:
            for service, params in order.params.items():
                order.decrypted |= decrypter.in_advance(SERVICES[service], params)
            return carry_out_in_a_new_process(order, self._hear, python if os.path.isfile(python) else sys.executable)
        with vault.decrypting(decrypter):
            return jobs.carry_out(order, self._hear)

    def _hear(self, sort: str, value: Any) -> None:
        if sort == "request":
            title, record = value
            tracing.show_request(title, record, host=self.tenant if self._is_tenant() else None)
            return
        if sort == "progress" and time.monotonic() - self.last_progress < PROGRESS_SECONDS:
            return
        self.last_progress = time.monotonic()
        Display().display(f"{self.tenant}: {value}" if self._is_tenant() else value, stderr=sort == "progress")

    def _finish(self, survey: Survey) -> None:
        for service in SERVICES if survey.directory and self.command not in (*EXPORTING, "undo") else ():
            result = self.outcome.results.get(service)
            if result and "files_read" not in result:  # Its files could not be read, or it was not selected.
                continue
            if result or not os.path.lexists(config_dir.file_of(survey.directory, service)):
                self._warn_of_unread_files(survey.directory, service, result)
        if self.command == "init" and not self._task.check_mode:
            offline.set_up(survey.directory, [*survey.params, *survey.skipped], self.report_dir())

    def _warn_of_unread_files(self, directory: str, service: str, result: Record | None) -> None:
        holder = result or next(iter(self.outcome.results.values()), {})
        for path in config_dir.unread(directory, service, result["files_read"] if result else ()):
            holder.setdefault("warnings", []).append(f"{path} is not read: name it under include in {service}.yml")

    def _task_result(self) -> Record:
        results = self.outcome.results
        warnings = [printable(warning) for result in results.values() for warning in result.get("warnings", ())]
        if self.outcome.is_deselected:
            warnings.append(f"The tags select no service, so {self.command} did nothing. Use such as --tags connect")
        answer: Record = {"changed": any(result.get("changed") for result in results.values())}
        diffs = [result["diff"] for result in results.values() if result.get("diff")]
        if self._task.diff:
            answer["diff"] = [each for diff in diffs for each in (diff if isinstance(diff, list) else [diff])]
        return answer | ({"warnings": list(dict.fromkeys(warnings))} if warnings else {})


def _has_writes(plan: Record) -> bool:
    return any(change["status"] in TRIED for change in plan.get("changes", ()))
