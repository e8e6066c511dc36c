"""The playbooks that the documents show must run, and their links must lead somewhere."""

from __future__ import annotations

import re

import pytest
import yaml

from sandbox.server import SERVICES
from tests.support.playbooks import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("roles/*/README.md"))]


def playbooks(page):
    blocks = re.findall(r"^```yaml\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    loaded = {block: yaml.load(block, yaml.BaseLoader) for block in blocks}
    return [block for block, plays in loaded.items() if isinstance(plays, list) and "hosts" in plays[0]]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if playbooks(page)], ids=lambda page: str(page.relative_to(ROOT))
)
def test_playbooks_run_against_a_fresh_sandbox(page, start, ansible):
    for src in ROOT.glob("examples/config/*.yml"):
        ansible.write(src.name, src.read_text("utf-8"))
    for playbook in playbooks(page):
        sites = [start(service) for service in SERVICES]
        ansible.run(ansible.write("playbook.yml", playbook), sites=sites).passed()
        assert any(site.operations() for site in sites)


def test_the_worked_example_is_the_real_code():
    (shown,) = re.findall(r"```python\n(class .*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.DOTALL)
    assert shown in (ROOT / "plugins/module_utils/workspaces/tag.py").read_text("utf-8")


def test_links_lead_somewhere():
    broken = []
    for page in [*PAGES, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("docs/modules/*.md")]:
        text = re.sub(r"\\([.:_#-])", r"\1", page.read_text("utf-8"))  # The changelog's generator escapes these.
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert not broken


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
