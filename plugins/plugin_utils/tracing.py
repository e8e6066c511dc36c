"""Shows each request at -vvv."""

from __future__ import annotations

from ansible.utils.display import Display

from ..module_utils.core.client import Client
from ..module_utils.core.http.trace import Sent
from ..module_utils.core.model.plan_text import printable

display = Display()


def is_wanted() -> bool:
    return bool(display.verbosity >= 3)


def show_requests(client: Client, host: str | None = None) -> None:
    """From here on, as they end. It fits the `watch` of Module.run(). Leave it out for a task with no_log."""
    if is_wanted():
        client.trace.listeners.append(lambda record, response: show_request(client.title, record, host))


def show_request(title: str, record: Sent, host: str | None = None) -> None:
    outcome = f"{record['status'] or 'no reply'} in {record['seconds'] * 1000:.0f} ms"
    retry = f", retry {record['retry']}" if record["retry"] else ""
    line = f"{title}: {record['operation']}: {record['method']} {record['path']} -> {outcome}{retry}"
    display.vvv(printable(line), host=host)
