"""Finds the fenced samples in the manual, and tells their sorts apart.

A YAML sample names its file in a comment on its first line. In a service's guide, the name defaults to that service's.
A CSV sample is the table that the next YAML sample names.
"""

from __future__ import annotations

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

from sandbox.server import SERVICES
from tests.support.playbooks import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("roles/*/README.md"))]
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


@dataclass
class Sample:
    page: Path
    line: int
    language: str
    text: str
    file: str = ""

    def __str__(self):
        return f"{self.page.relative_to(ROOT)}:{self.line}"

    @property
    def sort(self):
        if self.language == "yaml" and re.search(r"^[- ] hosts:", self.text, re.MULTILINE) and self.text[0] == "-":
            return "playbook"
        if self.language == "yaml" and Path(self.file).stem in SERVICES:
            return "configuration"
        if self.language == "sh" and "python -m sandbox" in self.text:
            return "rehearsal"
        return "file" if self.file else self.language

    def commands(self):
        """Without their comments."""
        if self.sort == "console":
            return re.findall(r"^\$ (.*)", self.text, re.MULTILINE)
        return [re.sub(r" +# .*", "", line) for line in self.text.splitlines()] if self.sort == "sh" else []


def samples_of(page):
    text, samples = page.read_text("utf-8"), []
    for fence in FENCE.finditer(text):
        sample = Sample(page, text.count("\n", 0, fence.start()) + 1, fence[1], textwrap.dedent(fence[2]))
        if sample.language == "yaml":
            named = re.match(r"# (\S+\.yml)\n", sample.text)
            in_a_guide = page.stem in SERVICES and sample.sort != "playbook"
            sample.file = named[1] if named else f"{page.stem}.yml" if in_a_guide else ""
            table = re.search(r"[\w-]+\.csv", sample.text)
            if table and samples and samples[-1].language == "csv":
                samples[-1].file = table[0]
        samples.append(sample)
    return samples


SAMPLES = [sample for page in PAGES for sample in samples_of(page)]


def of_sort(sort):
    return [sample for sample in SAMPLES if sample.sort == sort]
