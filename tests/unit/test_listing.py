from __future__ import annotations

from plugins.module_utils.core.errors import listing


def in_row(line, text):
    return f"staff.csv:{line}, users entry {line - 1}: user 'o'brien{line}': {text}"


def test_one_fault_in_many_rows_is_one_item():
    problems = [in_row(line, f"attribute 'Hours' must be a number, not 'x{line}'") for line in range(2, 2002)]
    heading, item = listing(problems, "mistakes").split("\n- ")
    assert heading == "2000 mistakes:" and item.startswith(problems[0]) and len(item) < 300
    assert "2000 like this, also line 3 'o'brien3' 'x3', line 4" in item


def test_a_flood_hides_no_other_fault():
    problems = [in_row(line, f"attribute '{name}' does not exist.") for line in range(2, 900) for name in "AB"]
    items = listing([*problems, "last_name is required"], "mistakes").split("\n- ")[1:]
    assert [item.partition("\n")[0] for item in items] == [*problems[:2], "last_name is required"]


def test_a_few_problems_are_each_listed():
    problems = [in_row(line, "is wrong") for line in range(2, 7)]
    assert listing(problems, "mistakes").split("\n- ")[1:] == problems


def test_a_message_stays_short():
    unlike = [f"{'x' * number} is wrong" for number in range(1, 81)]
    assert listing(unlike, "mistakes").endswith("and 30 more")
    assert listing([f"must be a number, not '{'x' * 9999}'"], "mistakes") == "must be a number, not (a long value)"
