"""Shows each request at -vvv."""

from __future__ import annotations

from typing import Any

from ansible.utils.display import Display

from ..module_utils.core.http.trace import Sent
from ..module_utils.core.model.plan_text import printable

display = Display()


def is_wanted(task: Any) -> bool:
    return display.verbosity >= 3 and not task.no_log


def show_request(title: str, record: Sent, host: str | None = None) -> None:
    outcome = f"{record['status'] or 'no reply'} in {record['seconds'] * 1000:.0f} ms"
    retry = f", retry {record['retry']}" if record["retry"] else ""
    line = f"{title}: {record['operation']}: {record['method']} {record['path']} -> {outcome}{retry}"
    display.vvv(printable(line), host=host)
