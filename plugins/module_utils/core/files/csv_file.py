"""Reads a table whose options are known only by name, for code that is written against release 1.0.0."""

from __future__ import annotations

from collections.abc import Collection

from ..errors import Failure, listing
from .located import Located

try:
    from ..fields.scalars import Field
    from .tables import reader
    from .tables.options import TableOptions
except ImportError:  # A module that asks for files.csv_file gets this file under that name, one level higher.
    from ..core.fields.scalars import Field  # type: ignore[import, no-redef, unused-ignore]
    from ..core.files.tables import reader  # type: ignore[import, no-redef, unused-ignore]
    from ..core.files.tables.options import TableOptions  # type: ignore[import, no-redef, unused-ignore]


def read_table(path: str, options: Collection[str]) -> list[Located]:
    """One entry per row, without its empty cells. `options` are the names that a header may have."""
    table = reader.read_table(TableOptions(path), dict.fromkeys(options, Field()))
    if table.mistakes:
        raise Failure(listing(table.mistakes, "mistakes"))
    return table.entries
