"""The ansible-playbook command, keeping the collection's compiled code in the directory that BYTECODE_DIR names.

Ansible compiles a collection anew in each process, which is a quarter of a short run. The benchmarks, and the tests
that run a shell script, use the plain command.
"""

from __future__ import annotations

import hashlib
import marshal
import os
import sys
from pathlib import Path

from ansible.utils.collection_loader import _collection_finder

CACHE = Path(os.environ["BYTECODE_DIR"])


def compile_once(source, filename, **options):
    if not os.path.isfile(filename):
        return compile(source, filename, **options)
    filename = os.path.realpath(filename)  # Each test has its own link to the checkout.
    kept = CACHE / hashlib.sha256(repr((filename, source)).encode()).hexdigest()
    if kept.exists():
        return marshal.loads(kept.read_bytes())
    code = compile(source, filename, **options)
    partial = kept.with_suffix(f".{os.getpid()}")
    partial.write_bytes(marshal.dumps(code))
    partial.replace(kept)
    return code


if __name__ == "__main__":
    CACHE.mkdir(exist_ok=True)
    _collection_finder.compile = compile_once
    sys.argv[0] = str(Path(sys.executable).with_name("ansible-playbook"))
    del sys.path[0]  # This directory, whose files are no top-level modules.
    from ansible.cli.playbook import main

    main()
