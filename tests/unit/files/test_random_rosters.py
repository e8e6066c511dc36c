"""A roster in any spelling reads as its clean form, or is refused with the cause."""

from __future__ import annotations

import csv
import os
from datetime import date, timedelta
from random import Random

import pytest

from plugins.module_utils.athoc.columns import Checkbox, Column, Moment, Quantity
from plugins.module_utils.core.errors import Invalid
from tests.support.tables import read, write_workbook

SEEDS = range(int(os.getenv("DRIFTLESS_ROSTERS", "150")))
TYPES = {
    "Badge": Column("Badge"),
    "Hours": Quantity("Hours"),
    "Warden": Checkbox("Warden"),
    "Hired": Moment("Hired", False, "MM/DD/YYYY"),
}
OPTIONS = ["login", "last_name", "devices.sms", *(f"attributes.{name}" for name in TYPES)]
FOREIGN = ["Courriel", "Nom", "Portable", "Matricule", "Heures", "Secouriste", "Entree"]
NAMES = {
    "cp1252": ["Null", "NA", "Total", "O'Hara", "Lee, Jr.", 'A "B"; C', "Zoë", "Muñoz", "Lefèvre"],
    "cp1250": ["Nowak", "Paweł", "Dvořák", "Wałęsa", "Gergő"],
}
MONTHS = [
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
]
DAMAGE = [(0, "#N/A"), (1, "#REF!"), (2, "1.20256E+10"), (2, "-741"), (3, "4.10235E+12")]


def roster(random, names):
    return [
        [
            f"user{number}@example.org",
            random.choice(names),
            f"+120255501{random.randrange(100):02}",
            f"{random.randrange(2000):04}",
            random.choice([20, 37.5, 1.125, 1250, 0.25]),
            random.random() < 0.5,
            date(2028, 1, 1) + timedelta(random.randrange(365)),
        ]
        for number in range(random.randint(1, 5))
    ]


class Spelling:
    """One way in which a program or a person writes a roster. `options` gathers what settles every doubt."""

    def __init__(self, random):
        self.random = random
        self.is_workbook = random.random() < 0.2
        self.date = random.choice(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y-%m-%d", "%Y/%m/%d", *MONTHS])
        self.decimal = random.choice(".,")
        self.thousands = random.choice(["", " ", "," if self.decimal == "." else "."])
        self.words = random.choice([("no", "yes"), ("FAUX", "VRAI"), ("Nein", "Ja"), ("0", "1"), ("No", "Si")])
        self.phone = random.choice(["{}", "'{}", '="{}"', " {} "])
        self.options = {"decimal": self.decimal, "date_format": "MM/DD/YYYY" if "%m/%d" in self.date else "DD/MM/YYYY"}

    def cells(self, login, name, phone, badge, hours, warden, hired):
        if self.is_workbook:
            return [login, name, (int(phone), "+0"), (int(badge), "0000"), hours, warden, hired]
        number = f"{hours:,}".translate({ord(","): self.thousands, ord("."): self.decimal})
        if "%" in self.date:
            day = hired.strftime(self.date)
        else:
            day = f"{hired.day} {self.date.split()[hired.month - 1]} {hired.year}"
        return [login, name, self.phone.format(phone), badge, number, self.words[warden], day]

    def write(self, path, rows, code_page):
        random = self.random
        order = random.sample(range(len(OPTIONS)), len(OPTIONS))
        rows = [[row[index] for index in order] + ["x"] for row in rows]
        rows.insert(random.randint(1, len(rows)), [])
        rows = random.choice([[], [["Staff list"], []]]) + rows
        if self.is_workbook:
            write_workbook(path, Staff=rows)
            return
        encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", code_page])
        self.options["encoding"] = encoding
        with open(path, "w", encoding=encoding, newline="") as stream:
            csv.writer(stream, delimiter=random.choice(",;\t"), quoting=random.choice([0, 1])).writerows(rows)


def outcome(path, **options):
    """The rows in the form of roster(), and the mistakes."""
    entries, mistakes = read(path, **options)
    rows = []
    for entry in entries if not mistakes else ():
        try:
            *typed, hired = (column.normal(entry["attributes"][name]) for name, column in TYPES.items())
        except Invalid as error:
            return [], str(error)
        rows.append([entry["login"], entry["last_name"], entry["devices"]["sms"], *typed, date.fromisoformat(hired)])
    return rows, mistakes


@pytest.mark.parametrize("seed", SEEDS)
def test_a_roster_reads_the_same_or_is_refused(tmp_path, seed):
    random, path = Random(seed), tmp_path / "roster"
    code_page = random.choice(list(NAMES))
    clean, spelling = roster(random, NAMES[code_page]), Spelling(random)
    headers = random.choice([FOREIGN, [name.replace("_", "").replace("login", "LOGIN") for name in OPTIONS]])
    mapping = {
        "other_columns": "ignore",
        "columns": dict(zip(FOREIGN, OPTIONS, strict=True)) if headers is FOREIGN else {},
    }
    rows = [spelling.cells(*row) for row in clean]
    cause = random.choice(["", "", "", "spreadsheet", "footer"])
    if cause == "spreadsheet":
        column, damaged = random.choice(DAMAGE)
        random.choice(rows)[column] = damaged
    spelling.write(path, [headers, *rows], code_page)
    if cause == "footer":
        rows.append([random.choice(["Total", "Summe"]), "", "", "", "75", "", ""])
        spelling.write(path, [headers, *rows], code_page)

    guessed, doubt = outcome(path, **mapping)
    told, mistakes = outcome(path, **mapping, **spelling.options)

    if cause:
        assert doubt and cause in mistakes
    else:
        assert (told, mistakes) == (clean, "")
        assert guessed == clean or any(option in doubt for option in spelling.options)
