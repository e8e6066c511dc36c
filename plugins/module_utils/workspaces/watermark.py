"""The organization's watermarks: at most one in each position on a page."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.errors import Invalid, NotUnderstood
from ..core.fields.compounds import List, Struct
from ..core.fields.scalars import Number, Record, Text
from ..core.http.replies import pick, rows
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Workspaces, items

WATERMARKS = "/organizations/watermarks"
POSITIONS = ("top", "middle", "bottom")
MOST_LINES = 4
LINE = {
    "type": Text(required=True, choices=("text", "viewer_email", "viewer_name", "viewer_ip_address", "date_and_time")),
    "text": Text(),
}


class Watermark(Kind[Workspaces]):
    service, name, plural = Workspaces, "watermark", "watermarks"
    fields = {
        "position": Text(choices=POSITIONS),
        "color": Text(choices=("gray", "white", "black", "red", "blue")),
        "font_size": Number(least=1),
        "transparency": Number(least=0),
        "lines": List(item=Struct(fields=LINE)),
    }
    key = ("position",)
    renamable = False

    def list_all(self) -> Iterator[Record]:
        body = {"watermarkPositions": [position.upper() for position in POSITIONS]}
        for row in items(self.client.read("list watermarks", f"{WATERMARKS}/list", body)):
            position = pick(row, "position", str).lower()
            try:
                details = _details(row)
            except NotUnderstood as error:
                details = {"_odd": str(error)}
            yield {"id": position, "position": position} | details

    @classmethod
    def validate(cls, entry: Record) -> Record:
        lines = entry.get("lines", ())
        if len(lines) > MOST_LINES:
            raise Invalid(f"lines must have at most {MOST_LINES} items, not {len(lines)}")
        if any((line["type"] == "text") != bool(line.get("text")) for line in lines):
            raise Invalid("a line of type text needs text, and no other type takes it")
        return entry

    def create(self, change: Change) -> None:
        self.client.write("create a watermark", f"{WATERMARKS}/add", _body(change.target))

    def update(self, change: Change) -> None:
        self.client.write("edit a watermark", f"{WATERMARKS}/edit", _body(change.target))

    def delete(self, change: Change) -> None:
        body = {"watermarkPositions": [change.current["position"].upper()]}
        self.client.write("delete a watermark", f"{WATERMARKS}/delete", body)


def _details(row: Record) -> Record:
    return {
        "color": pick(row, "color", str).lower(),
        "font_size": pick(row, "fontSize"),
        "transparency": pick(row, "transparency"),
        "lines": list(map(_line, rows(row.get("contents") or []))),
    }


def _line(row: Record) -> Record:
    sort = pick(row, "type", str).lower()
    return {"type": sort} | ({"text": row.get("text") or ""} if sort == "text" else {})


def _body(watermark: Record) -> Record:
    lines = {
        f"line{number}": {"contentType": line["type"].upper()} | ({"content": line["text"]} if line.get("text") else {})
        for number, line in enumerate(watermark.get("lines", ()), 1)
    }
    return lines | {
        "watermarkPosition": watermark["position"].upper(),
        "color": watermark.get("color", "").upper() or None,
        "fontSize": watermark.get("font_size"),
        "transparency": watermark.get("transparency"),
    }
