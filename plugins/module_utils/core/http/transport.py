"""Sends one HTTP request, once: TLS, proxies and size limits. Redirects are never followed."""

from __future__ import annotations

import json
import os
import re
import ssl
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias
from urllib.parse import quote, urlencode, urlsplit

from ..errors import Failure, Fatal, Invalid, Unclear
from ..vault import is_encrypted

with suppress(ImportError):  # Module.run() reports a missing library.
    import requests
    import urllib3

MAX_REPLY_BYTES = 64 << 20  # After decompression. Downloads go to a sink, which has no limit.
CHUNK_BYTES = 64 << 10
READ_FOR_EXCERPT_BYTES = 64 << 10
EXCERPT_CHARACTERS = 600

Pairs = Sequence[tuple[str, Any]]
Query: TypeAlias = "Mapping[str, Any] | Pairs"


class Unreachable(Failure):
    """No connection was made, so nothing was sent."""


@dataclass
class Request:
    operation: str  # For messages, such as "list places".
    effect: Literal["login", "read", "write"]  # What it does, whatever its HTTP method.
    method: str
    path: str  # Put users' text into it through segment().
    query: Query = ()
    json: Any = None
    body: Any = None  # Bytes, or a Multipart.
    headers: Mapping[str, str | bytes] = field(default_factory=dict)
    base: str | None = None  # In place of api_url.
    least_timeout: int = 0  # For a call that is known to be slow.
    sink: Callable[[Iterator[bytes]], Any] | None = None  # Takes a successful reply's body, anew on each attempt.
    retry: int = 0  # How often it was sent before. The client counts.


@dataclass
class Response:
    status: int
    headers: Any  # Ignores case; getlist() gives a repeated header.
    body: bytes
    sunk: Any = None  # What the request's sink returned.
    hide: Callable[[str], str] = str  # Masks the client's secrets.

    def excerpt(self) -> str:
        if "html" in self.headers.get("Content-Type", ""):
            return "an HTML page"
        return self.shortened(self.body[:READ_FOR_EXCERPT_BYTES].decode(errors="replace")) or "an empty reply"

    def shortened(self, text: str) -> str:
        """For a message. Secrets are masked first, as one that was cut in two could not be found later."""
        return " ".join(self.hide(text).split())[:EXCERPT_CHARACTERS]


def segment(name: object) -> str:
    """A name as one part of a path."""
    if str(name) in ("", ".", ".."):
        raise Invalid(f"'{name}' cannot be part of a URL")
    return quote(str(name), safe="")


def encoded(query: Query) -> str:
    """None is left out, and a list repeats its name."""
    pairs = query.items() if isinstance(query, Mapping) else query
    flat = [(name, item) for name, value in pairs for item in (value if isinstance(value, list) else [value])]
    words = [(name, str(item).lower() if isinstance(item, bool) else item) for name, item in flat if item is not None]
    return urlencode(words, quote_via=quote)


def checked_url(option: str, url: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(url)
        plain = not (parts.username or parts.password or parts.query or parts.fragment or " " in url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and plain:
            return url.rstrip("/")
    raise Invalid(f"{option} must be the server's address, such as https://example.org, with no credentials or query")


class Transport:
    """Safe to share between threads, which then share its kept-alive connections."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        for name in ("ca_path", "client_cert", "client_key"):
            if options.get(name):
                _check_pem_file(name, options[name])
        if options.get("client_key") and not options.get("client_cert"):
            raise Invalid("client_key needs client_cert")
        self.url = checked_url("api_url", options["api_url"])
        self.timeout = options["timeout"]
        trusted = options.get("ca_path") or os.getenv("REQUESTS_CA_BUNDLE") or ssl.get_default_verify_paths().cafile
        self.verify = options["validate_certs"] and (trusted or True)
        self.cert: Any = (options["client_cert"], options.get("client_key")) if options.get("client_cert") else None
        self.proxies: dict[str, Any] = {}
        self.certificate_expiry = ""  # Of the one that api_url showed, if it was validated.
        # An adapter, not a session: no cookie jar, no .netrc and no redirects to carry a secret elsewhere.
        self.adapter = requests.adapters.HTTPAdapter(pool_maxsize=options["concurrency"])
        if not self.verify:
            warnings.simplefilter("ignore", urllib3.exceptions.InsecureRequestWarning)

    def send(self, request: Request) -> Response:
        base = request.base or self.url
        timeout = max(self.timeout, request.least_timeout)
        if base not in self.proxies:
            self.proxies[base] = requests.utils.get_environ_proxies(base)
        prepared = _prepared(request, base)
        if base.startswith("https") and isinstance(self.verify, str) and not os.path.exists(self.verify):
            raise Fatal(f"REQUESTS_CA_BUNDLE names {self.verify}, which does not exist: correct it, or set ca_path")
        try:
            with self.adapter.send(prepared, True, timeout, self.verify, self.cert, self.proxies[base]) as reply:
                if reply.status_code == 407:
                    raise _proxy_refusal(base, 407)
                if base == self.url and not self.certificate_expiry:
                    self.certificate_expiry = _certificate_expiry(reply)
                reply.raw.enforce_content_length = True  # Not the default before urllib3 2.
                chunks = reply.iter_content(CHUNK_BYTES)
                if request.sink and reply.status_code == 200:
                    return Response(200, reply.raw.headers, b"", request.sink(_unbroken(chunks, base, timeout)))
                return Response(reply.status_code, reply.raw.headers, _limited(chunks, request))
        except (
            requests.exceptions.InvalidSchema,
            requests.exceptions.InvalidURL,
            urllib3.exceptions.LocationValueError,
        ) as error:
            raise _unusable_proxy(error, base, self.proxies[base]) from None
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            raise _explained(error, base, timeout) from None

    def proxy(self) -> str:
        """The one that leads to api_url, if any. It can hold a password."""
        return requests.utils.select_proxy(self.url, requests.utils.get_environ_proxies(self.url)) or ""

    def close(self) -> None:
        self.adapter.close()


def _certificate_expiry(reply: Any) -> str:
    try:
        return str(reply.raw.connection.sock.getpeercert()["notAfter"])
    except (AttributeError, LookupError, TypeError, ValueError, OSError):  # No TLS, no validation, or closed already.
        return ""


def _check_pem_file(option: str, path: str) -> None:
    """The value is shown only if it looks like a file's name, because it may be the key itself."""
    if "-----BEGIN" in path:
        raise Invalid(f"{option} must be the path of a PEM file, not the text of one")
    if not os.path.exists(path):
        is_name = re.fullmatch(r".{1,250}\.\w{1,5}", path)
        raise Invalid(f"{option} names {f'{path}, which' if is_name else 'a file that'} does not exist")
    if is_encrypted(path):
        raise Invalid(f"{option} is encrypted with Ansible Vault, but TLS needs a plain file: make one with copy")


def _unusable_proxy(error: Exception, base: str, proxies: dict[str, str]) -> Failure:
    """The proxy's address is never shown, because it can hold a password."""
    scheme = urlsplit(base).scheme
    if not requests.utils.select_proxy(base, proxies):
        return Invalid(f"{base} is not a usable address: check api_url")
    variable = f"{scheme}_proxy" if scheme in proxies else "all_proxy"
    if "SOCKS" in str(error):
        problem = "names a SOCKS proxy, which needs the Python library PySocks: install it"
    else:
        problem = "is not a proxy's address, such as http://proxy.example.org:3128: correct it"
    return Fatal(f"{variable} (or {variable.upper()}) {problem}, or add the host to no_proxy")


def _proxy_refusal(base: str, status: int) -> Failure:
    variable = f"{urlsplit(base).scheme}_proxy"
    if status == 407:
        return Fatal(f"the proxy for {base} wants a login (HTTP 407): set {variable} to http://USER:PASSWORD@HOST:PORT")
    return Unreachable(f"the proxy would not connect to {base} (HTTP {status}): check {variable}, no_proxy and api_url")


def _prepared(request: Request, base: str) -> requests.PreparedRequest:
    headers = {"User-Agent": "driftless.saas", "Accept-Encoding": "gzip"}
    body = request.body
    if request.json is not None:
        body, headers["Content-Type"] = json.dumps(request.json).encode(), "application/json"
    elif hasattr(body, "content_type"):
        headers["Content-Type"] = body.content_type
    query = encoded(request.query)
    url = base + request.path + (f"?{query}" if query else "")
    given = {**headers, **request.headers}
    sent = {name: value.encode() if isinstance(value, str) else value for name, value in given.items()}
    try:
        prepared = requests.PreparedRequest()  # By hand, since there are no cookies, hooks or auth to prepare.
        prepared.prepare_method(request.method)
        prepared.prepare_url(url, None)
        prepared.prepare_headers(sent)
        prepared.prepare_body(body, None)
        return prepared
    except requests.exceptions.InvalidHeader:  # Its message would quote the value.
        raise Invalid("a credential or header begins with a space or holds a line break") from None
    except requests.RequestException:
        raise Invalid(f"{base} is not a usable address: check api_url") from None


def _unbroken(chunks: Iterator[bytes], base: str, timeout: int) -> Iterator[bytes]:
    # The errors of requests are OSErrors, which a sink would take for its disk's.
    try:
        yield from chunks
    except requests.RequestException as error:
        raise _explained(error, base, timeout) from None


def _limited(chunks: Iterator[bytes], request: Request) -> bytes:
    body = bytearray()
    for chunk in chunks:
        body += chunk
        if len(body) > MAX_REPLY_BYTES:
            problem = Unclear if request.effect == "write" else Fatal
            raise problem(f"the reply to {request.operation} is larger than the limit of {MAX_REPLY_BYTES >> 20} MiB")
    return bytes(body)


def _explained(error: BaseException, base: str, timeout: int) -> Failure:
    """Built from the root cause alone, because the wrappers' messages quote the whole URL."""
    chain = [error]
    while cause := chain[-1].__cause__ or chain[-1].__context__:
        chain.append(cause)
    root = chain[-1]
    reason = getattr(root, "verify_message", None) or getattr(root, "strerror", None) or type(root).__name__

    def caused_by(*types: type[BaseException]) -> bool:
        return any(isinstance(link, types) for link in chain)

    if caused_by(ssl.SSLCertVerificationError):
        return Fatal(f"the certificate of {base} is not trusted ({reason}): set ca_path to the CA that signed it")
    if tunnel := re.match(r"Tunnel connection failed: (\d+)", str(root)):
        return _proxy_refusal(base, int(tunnel[1]))
    if caused_by(requests.exceptions.ProxyError) and caused_by(urllib3.exceptions.NewConnectionError):
        return Unreachable(f"cannot reach the proxy for {base} ({reason}): check https_proxy and no_proxy")
    if caused_by(urllib3.exceptions.ConnectTimeoutError):  # Refused connections and unknown hosts too.
        return Unreachable(f"cannot connect to {base} ({reason}): check api_url and the network")
    if caused_by(ssl.SSLError, urllib3.exceptions.SSLError):
        return Unclear(f"TLS with {base} failed ({reason}): check api_url, ca_path, client_cert and client_key")
    if caused_by(TimeoutError):
        return Unclear(f"{base} did not answer within {timeout} s: raise timeout if it is just slow", pending=True)
    # A server that wants a client certificate may just hang up.
    suspects = (
        "the network and client_cert" if base.startswith("https") else "the network, and whether api_url is https"
    )
    return Unclear(f"the connection to {base} broke before the reply was whole ({reason}): check {suspects}")
