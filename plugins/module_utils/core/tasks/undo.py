"""Reverses the record of an apply, for the undo playbook."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..engine.reversal import reverse
from ..engine.tenants import same_tenant, tenant_name
from ..engine.undo import plan_undo
from ..errors import Invalid
from ..fields.scalars import Record
from ..files.configuration import read_settings
from ..model.plan import Plan, plain
from ..model.references import KindClass
from ..model.settings import Settings
from .config import conclude, config_module
from .module import Module, Task
from .outcome import guard
from .supervisor import Supervisor


def undo_module(kinds: Sequence[KindClass], record: Plan, supervisor: Supervisor | None = None) -> Module:
    """It has the options of the config module, and reads only the settings of `src`."""
    module = config_module(kinds)
    options = {name: replace(option, default=None) for name, option in module.options.items()}
    return replace(module, options=options, work=partial(_undo, kinds, record, supervisor))


def _undo(kinds: Sequence[KindClass], record: Plan, supervisor: Supervisor | None, task: Task[Any]) -> Record:
    client = task.client
    recorded = tenant_name(record.url, record.organization)
    connected = tenant_name(client.transport.url, client.organization_name())
    if not same_tenant(recorded, connected):
        raise Invalid(f"the record is of {recorded}, but the connection leads to {connected}, so nothing was written")
    settings = read_settings(kinds, task.options, record.settings or Settings())
    # Only what the record names is touched.
    settings = replace(settings, prune=[], unmanaged="ignore", other_access="unmanaged")
    selected = {kind.name for kind in kinds if kind.plural in task.options.get("only", [kind.plural])}
    record = replace(record, changes=[change for change in record.changes if change.kind in selected])

    reversal = reverse(client, kinds, record, task.progress)
    draft = plan_undo(client, kinds, reversal, settings, task.progress)
    draft.plan.organization = client.organization_name()
    draft.plan.unused_patterns = []
    task.result |= {"cannot_undo": plain(reversal.cannot), "changed_since": plain(reversal.changed_since)}
    return conclude(draft, guard(draft), task, supervisor)
