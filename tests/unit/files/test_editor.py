"""Any edit of any document, in any layout, must read as that edit and no other."""

from __future__ import annotations

import copy
import json
from random import Random

import pytest
import yaml

from plugins.module_utils.core.files.editing.editor import Editor
from plugins.module_utils.core.files.editing.saved_file import SavedFile
from plugins.module_utils.core.files.writing import dump_document
from plugins.module_utils.core.files.yaml_file import read_document
from tests.support.lived_in import seeds

TEXTS = ["a", "Zoë 😀", "x, y", "# no", "it's", "", "two\nlines", "null", "[a]", "- b", "k: v", "long " * 20 + "end"]


def commented(text):
    return "".join(f"{line}  # c, [d]\n# e\n" for line in text.splitlines())


LAYOUTS = {
    "export": dump_document,
    "comments": lambda value: commented(dump_document(value)),
    "unindented": lambda value: yaml.safe_dump(value, allow_unicode=True),
    "mixed": lambda value: yaml.safe_dump(value, default_flow_style=None, indent=4),
    "folded flow": lambda value: yaml.safe_dump(value, default_flow_style=True, width=30),
    "literal": lambda value: yaml.safe_dump(value, default_style="|", allow_unicode=True),
    "flow with comments": lambda value: commented(json.dumps(value, indent=2, ensure_ascii=False)),
    "json": lambda value: json.dumps(value, indent="\t"),
    "compact json": lambda value: json.dumps(value, separators=(",", ":")),
}
SAVINGS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]


def anything(chance, depth, in_list=False):
    shape = chance.choice(["text", "mapping", "mapping" if in_list else "list"]) if depth else "text"
    if shape == "list":
        return [anything(chance, depth - 1, True) for _item in range(chance.randrange(4))]
    if shape == "mapping":
        return {f"k{number}": anything(chance, depth - 1) for number in range(chance.randrange(4))}
    return chance.choice(TEXTS)


def edit(chance, editor, node, value):
    """Makes the same edits to the text and to the value."""
    for position, child in reversed(list(enumerate(node.children))):
        key, fate = child.name or position, chance.random()
        if fate < 0.25 and node.parent:
            editor.remove(child)
            del value[key]
        elif fate < 0.45:
            value[key] = anything(chance, 2, node.type == "list")
            editor.replace(child, value[key])
        elif child.type != "scalar":
            edit(chance, editor, child, value[key])
    for number in range(chance.choice([0, 0, 1, 2])):
        new = anything(chance, 2, node.type == "list")
        if node.type == "list":
            value.append(new)
            editor.add(node, new)
        else:
            value[f"new{number}"] = new
            editor.add(node, new, f"new{number}")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_edit_reads_as_that_edit(layout, tmp_path):
    path = tmp_path / ("a.json" if "json" in layout else "a.yml")
    for seed in seeds(60):
        chance = Random(seed)
        value = {f"k{number}": anything(chance, 3) for number in range(3)}
        encoding, ending = chance.choice(SAVINGS)
        text = LAYOUTS[layout](value).removesuffix(chance.choice(["", "\n"]))
        path.write_bytes(text.replace("\n", ending).encode(encoding))
        file, expected = SavedFile(str(path)), copy.deepcopy(value)
        editor = Editor(file.text(), file.path)
        edit(chance, editor, editor.root, expected)
        file.edit(editor.splices())
        path.write_bytes(file.data)
        print(seed, text, file.text(), sep="\n=====\n")
        assert read_document(str(path)) == expected
        assert not set(file.data.decode(encoding).replace(ending, "")) & set("\r\n")
