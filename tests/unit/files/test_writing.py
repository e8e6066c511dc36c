from __future__ import annotations

import errno
import os
import stat

import pytest
import yaml

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.files.writing import dump_document, replacing


def test_layout_is_block_yaml_in_the_given_order():
    shared = ["Zo\xeb \U0001f600", "NO"]
    long = "word " * 40 + "end"
    assert dump_document({"users": [{"z": shared, "a": shared, "e": []}], "note": long}) == (
        "---\nusers:\n"
        '  - z:\n      - Zo\xeb \U0001f600\n      - "NO"\n'
        '    a:\n      - Zo\xeb \U0001f600\n      - "NO"\n'
        f"    e: []\nnote: {long}\n"
    )


@pytest.mark.parametrize("value", [True, False, 0, -12, 1.5, 1e20, 1e-7, float("-inf"), {}])
def test_other_values_keep_their_type(value):
    assert repr(yaml.safe_load(dump_document(value))) == repr(value)


def test_text_that_no_reader_accepts_is_refused():
    with pytest.raises(Failure, match="surrogate"):
        dump_document("a\ud83d")


def write(path, error=None):
    with replacing(str(path)) as stream:
        stream.write(b"new")
        if error:
            raise error


def test_a_new_file_is_private_and_gets_its_directories(tmp_path):
    path = tmp_path / "a" / "b" / "site.yml"
    write(path)
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", 0o600)


def test_a_link_is_followed_and_the_mode_kept(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch()
    real.chmod(0o664)
    link.symlink_to("real")
    write(link)
    assert (link.is_symlink(), real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (True, b"new", 0o664)


@pytest.mark.parametrize(("error", "raised"), [(KeyError(), KeyError), (OSError(errno.ENOSPC, "Full"), Failure)])
def test_an_error_leaves_the_old_file_and_nothing_else(tmp_path, error, raised):
    (tmp_path / "site.yml").write_text("old")
    with pytest.raises(raised):
        write(tmp_path / "site.yml", error)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"site.yml": "old"}


@pytest.mark.parametrize("name", [".", "new/", "pipe", "pipe/below", "loop"])
def test_only_a_file_is_replaced(tmp_path, name):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(Failure, match=f"cannot write {tmp_path}"):
        write(f"{tmp_path}/{name}")
