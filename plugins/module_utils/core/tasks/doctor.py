"""The work of the playbook `doctor` on one service. It only reads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from ..doctor.examination import Examination
from ..doctor.support import Support
from ..fields.compounds import List
from ..fields.scalars import Record, Text
from ..model.references import KindClass
from .module import Module, Task


def doctor_module(kinds: Sequence[KindClass]) -> Module:
    options = {"kinds": List(item=Text(choices=[kind.plural for kind in kinds]))}
    return Module(kinds[0].service, options, partial(_examine, kinds))


def _examine(kinds: Sequence[KindClass], task: Task[Any]) -> Record:
    client, asked = task.client, task.options.get("kinds")
    support, examination = Support(client), Examination(client, task.progress)
    checks = examination.run(kinds, [kind for kind in kinds if not asked or kind.plural in asked])
    return {
        "checks": [asdict(replace(check, detail=client.hide(check.detail))) for check in checks],
        "support": support.document(checks, examination.version),
    }
