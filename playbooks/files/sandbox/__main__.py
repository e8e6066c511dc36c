"""Serve local stand-ins for the five services until stopped."""

from __future__ import annotations

import argparse
import json
import math
import os
import signal
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TextIO

from .server import SERVICES, Exchange, Server
from .service import Settings
from .workspaces.signature import PublicKey

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(prog="python -m sandbox", description=__doc__)
    add = result.add_argument
    add("--env-file", type=Path, required=True, metavar="FILE", help="gets NAME=value lines once all are listening")
    add("--log", type=Path, metavar="FILE", help="gets one JSON line per request")
    add("--latency", type=float, default=0, metavar="MS", help="delay on each reply")
    add("--read-lag", type=float, default=0, metavar="MS", help="reads show each tenant as it was this long ago")
    add("--lived-in", action="store_true", help="start with tenants that people have already worked in")
    add("--keyclic-api", choices=("current", "v1"), default="current", help="the Keyclic generation to serve")
    add("--undocumented-routes", action="store_true", help="accept the three operations that no vendor documents")
    add("--workspaces-key", type=public_key, metavar="FILE", help="the public key of a Workspaces service account")
    return result


def public_key(path: str) -> PublicKey:
    try:
        return PublicKey.from_pem(Path(path).read_bytes())
    except (OSError, ValueError):
        raise argparse.ArgumentTypeError(f"cannot read a public RSA key in PEM form from {path}") from None


def record(log: TextIO | None, exchange: Exchange) -> None:
    if log:
        line = {"service": exchange.service, "operation": exchange.operation, "effect": exchange.effect}
        log.write(json.dumps(line) + "\n")


def publish(path: Path, variables: dict[str, str]) -> None:
    """The file appears whole, because callers take its presence to mean "ready"."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
        file.writelines(f"{name}={value}\n" for name, value in variables.items())
    os.replace(file.name, path)


def serve(options: argparse.Namespace) -> None:
    settings = Settings(options.keyclic_api, options.undocumented_routes, options.workspaces_key, options.lived_in)
    signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    with ExitStack() as stack:
        log = stack.enter_context(options.log.open("a", buffering=1)) if options.log else None
        variables: dict[str, str] = {}
        latency, read_lag = options.latency / 1000, options.read_lag / 1000
        for name in SERVICES:
            server = Server(name, settings, latency=latency, read_lag=read_lag, observer=partial(record, log))
            variables |= stack.enter_context(server).service.environment()
        publish(options.env_file, variables)
        print(f"The sandbox is listening; its addresses and credentials are in {options.env_file}", flush=True)
        signal.sigwait(STOP_SIGNALS)


def main() -> None:
    options = parser().parse_args()
    if options.latency < 0:
        parser().error("--latency cannot be negative")
    if not 0 <= options.read_lag < math.inf:
        parser().error("--read-lag must be a number of milliseconds, 0 or more")
    try:
        serve(options)
    except OSError as error:
        parser().error(str(error))


if __name__ == "__main__":
    main()
