"""Logins: how one is shared and renewed, and the parts that the login schemes have in common."""

from __future__ import annotations

import base64
import hashlib
import math
import os
import time
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from ansible.module_utils.basic import missing_required_lib

from . import vault
from .errors import Fatal, Refused
from .http.masking import texts_in
from .http.replies import pick
from .http.transport import Request, encoded
from .store import Store

RENEW_EARLY_SECONDS = 30
REFUSAL_SECONDS = 120  # How long a refused login is remembered where the end of the run cannot be seen.
CREDENTIAL_STATUSES = (400, 401, 403, 422, 423)  # Any other HTTP error says nothing about the credentials.
REMEMBERED = "That was an earlier attempt. It was not tried again, as that can lock the account"


@dataclass
class Login:
    headers: dict[str, str]
    secrets: list[str]  # Kept out of every message and result.
    renew_at: float | None = None
    extra: dict[str, Any] = field(default_factory=dict)  # The scheme's own, such as a refresh token.

    def fresh(self) -> bool:
        return self.renew_at is None or time.time() < self.renew_at


LogIn: TypeAlias = "Callable[[Login | None], Login]"


class SharedLogin:
    """One login for all the tasks, forks and threads of a run that use the same server and credentials."""

    def __init__(self, store: Store, key: Any, log_in: LogIn, hint: str) -> None:
        self.store, self.key, self.log_in, self.hint = store, key, log_in, hint
        self.held: Login | None = None
        self.refused_in_this_task = False

    def current(self, rejected: Login | None = None) -> Login:
        """Logs in again only if nobody else has replaced the rejected login in the meantime."""
        if self.held and self.held != rejected and self.held.fresh():
            return self.held
        with self.store.locked("login", self.key) as state:
            login = Login(**state["login"]) if "login" in state else None
            if not login or login == rejected or not login.fresh():
                self._raise_earlier_refusal()
                login = self._attempt(login, self._remember_refusal)
                state["login"] = asdict(login)
            self.held = login
            return login

    @contextmanager
    def borrow(self, rejected: Login | None) -> Iterator[Login]:
        """The login for one request."""
        yield self.current(rejected)

    def _raise_earlier_refusal(self) -> None:
        with self.store.locked("refusals") as refusals:
            if refusal := refusals.get(_digest(repr(self.key))):
                raise self._repeated(refusal["message"])

    def _repeated(self, message: str) -> Fatal:
        return Fatal(message if self.refused_in_this_task else f"{message}. {REMEMBERED}")

    def _remember_refusal(self, message: str) -> None:
        with self.store.locked("refusals") as refusals:
            refusals[_digest(repr(self.key))] = {"message": message, "parts": list(map(_digest, texts_in(self.key)))}

    def _attempt(self, previous: Login | None, remember_refusal: Callable[[str], None]) -> Login:
        try:
            return self.log_in(previous)
        except Refused as error:
            if error.status == 429:
                raise Fatal(str(error)) from None
            if error.status >= 400 and error.status not in CREDENTIAL_STATUSES:
                raise Fatal(f"{error}: check api_url") from None
            message = f"{error}: check {self.hint}"
            remember_refusal(message)  # Repeating a refused login can lock the account.
            self.refused_in_this_task = True
            raise Fatal(message) from None


class SingleUseLogin(SharedLogin):
    """A login serves one request and cancels the account's others, so threads and forks take turns at the pair."""

    def __init__(self, store: Store, key: Any, log_in: LogIn, hint: str, account: Any) -> None:
        super().__init__(store.across_tasks(), key, log_in, hint)
        self.account = account
        self.refusal_seconds = math.inf if store.directory else REFUSAL_SECONDS

    @contextmanager
    def borrow(self, rejected: Login | None) -> Iterator[Login]:
        with self.store.locked("turn", self.account) as refusals:
            for stale in [key for key, (until, _message) in refusals.items() if until < time.time()]:
                del refusals[stale]
            if refusals and self.fingerprint in refusals:
                raise self._repeated(refusals[self.fingerprint][1])
            until = time.time() + self.refusal_seconds
            self.held = self._attempt(self.held, lambda message: refusals.update({self.fingerprint: (until, message)}))
            yield self.held

    @cached_property
    def fingerprint(self) -> str:
        """Lets a corrected password past a refusal. Slow to guess from, because it may outlast the run."""
        return hashlib.pbkdf2_hmac("sha256", repr(self.key).encode(), repr(self.account).encode(), 200_000).hex()


def forget_refusals(store: Store, passwords: Collection[str]) -> None:
    """The run may just have set these passwords, so a login that was refused with one deserves another attempt."""
    with store.locked("refusals") as refusals:
        digests = set(map(_digest, passwords)) if refusals else set()
        for key in [key for key, refusal in refusals.items() if digests.intersection(refusal["parts"])]:
            del refusals[key]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def bearer(token: str, lifetime: float | None = None, refresh_token: str | None = None) -> Login:
    """Without a lifetime in seconds, that of the token itself is used if it is a JWT."""
    token = token.strip()
    lifetime = _jwt_lifetime(token) if lifetime is None else lifetime
    # A token that looks expired already, perhaps by our clock's fault, is left for the service to judge.
    renew_at = time.time() + max(lifetime / 2, lifetime - RENEW_EARLY_SECONDS) if lifetime and lifetime > 0 else None
    secrets = [token, *filter(None, [refresh_token])]
    return Login({"Authorization": f"Bearer {token}"}, secrets, renew_at, {"refresh_token": refresh_token})


def oauth(call: Callable[[Request], Any], path: str, form: Mapping[str, Any]) -> Login:
    """An OAuth 2 grant, with the client's secret in the form."""
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    reply = call(Request("the login", "login", "POST", path, body=encoded(form).encode(), headers=headers))
    if isinstance(reply, dict) and reply.get("error"):
        raise Refused(f"the login was refused ({reply['error']})", code=str(reply["error"]))
    token, lifetime = pick(reply, "access_token", str), str(reply.get("expires_in"))
    return bearer(token, int(lifetime) if lifetime.isdecimal() else None, reply.get("refresh_token"))


def claims(token: str) -> dict[str, Any]:
    """What a JWT says of itself, unverified. Nothing for any other token."""
    if token.count(".") != 2:
        return {}
    import jwt  # Slow to import, and few tasks need it.

    try:
        return jwt.decode(token, options={"verify_signature": False})
    except jwt.PyJWTError:
        return {}


def rsa_signature(private_key: str, text: str) -> str:
    """PKCS #1 v1.5 with SHA-256, in Base64. The key is PEM text, or the path of a file that holds it."""
    try:  # Slow to import, and only this login needs it.
        from cryptography.exceptions import UnsupportedAlgorithm
        from cryptography.hazmat.primitives import hashes, serialization
        from cryptography.hazmat.primitives.asymmetric import padding, rsa
    except ImportError:
        raise Fatal(missing_required_lib("cryptography")) from None
    try:
        if "-----BEGIN" in private_key:
            pem = private_key.encode()
        else:
            with vault.open_plain(os.path.expanduser(private_key)) as file:
                pem = file.read()
        key = serialization.load_pem_private_key(pem, None)
    except OSError as error:
        raise Fatal(f"private_key is neither PEM text nor a file that can be read ({error.strerror})") from None
    except TypeError:
        raise Fatal("private_key has a passphrase: remove it, and keep the key in Ansible Vault instead") from None
    except (ValueError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, rsa.RSAPrivateKey):
        raise Fatal("private_key must be a private RSA key in PEM form, with its line breaks")
    return base64.b64encode(key.sign(text.encode(), padding.PKCS1v15(), hashes.SHA256())).decode()


def _jwt_lifetime(token: str) -> float | None:
    try:
        return float(claims(token)["exp"]) - time.time()
    except (KeyError, TypeError, ValueError):
        return None
