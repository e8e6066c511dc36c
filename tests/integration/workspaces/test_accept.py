"""Accept takes what a document's list is, and not what its folder's entry would make of it."""

from __future__ import annotations

import pytest
import yaml

from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA

LISTS = """\
permissions:
- {{room: Deal, path: Legal, exclusive: true, grants: [{folder}]}}
- {{room: Deal, path: Legal/NDA.txt, exclusive: true, grants: [{document}]}}
"""
BIDDERS = "{group: Bidders}"


@pytest.mark.parametrize(("held", "declared"), [("", BIDDERS), (BIDDERS, "")])
def test_a_document_that_is_as_declared_keeps_its_line(site, room, tmp_path, held, declared):
    site.tenant.add_group(room, "Bidders", [ADA], Grant(frozenset({"print"}), is_default=True))
    site.tenant.add_document(room, "Legal/NDA.txt")
    site.run("permission", room="Deal", path="Legal", exclusive=True, grants=yaml.safe_load(f"[{held}]"))
    src = tmp_path / "workspaces.yml"
    src.write_text(LISTS.format(folder=declared, document=held))
    document_line = src.read_text().splitlines()[-1]
    result = site.run("accept", src=src)
    assert [each["name"] for each in result["accepted"]] == ["Deal/Legal"]
    assert document_line in src.read_text().splitlines()
    assert not site.run("config", check=True, src=src)["changed"]
