"""Holds a file to the tenant that it was written for."""

from __future__ import annotations

from ..client import Client
from ..errors import Invalid

USUAL_PORTS = {"http": ":80", "https": ":443"}


def tenant_name(url: str, organization: str) -> str:
    """As the setting `tenant` has it."""
    return f"{url}/{organization}" if organization else url


def check_tenant(client: Client, declared: str) -> None:
    """A `tenant` without an organization allows any on its server. Another server is refused before any request."""
    if not declared:
        return
    wanted, url = _normal(declared), _normal(client.transport.url)
    if wanted == url:
        return
    same_server = wanted.startswith(f"{url}/")
    connected = tenant_name(client.transport.url, client.organization_name() if same_server else "")
    if wanted != _normal(connected):
        raise Invalid(f"tenant is {declared}, but the connection leads to {connected}, so nothing was written")


def same_tenant(one: str, other: str) -> bool:
    return _normal(one) == _normal(other)


def _normal(name: str) -> str:
    text = name.strip().rstrip("/").lower()
    scheme, _mark, rest = text.partition("://")
    host, slash, path = rest.partition("/")
    return f"{scheme}://{host.removesuffix(USUAL_PORTS.get(scheme, ''))}{slash}{path}"
