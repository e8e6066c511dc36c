"""A curriculum's items, learning paths and results. sco-update makes courses, and enrolment is a permission."""

from __future__ import annotations

from .call import Actions, Call
from .library import expanded
from .listing import listing
from .model import Sco
from .replies import Node, invalid

actions = Actions()
PATH_TYPES = [
    *(f"prereq-{rule}" for rule in ("none", "required", "hidden", "suggested")),
    *(f"preass-{rule}" for rule in ("none", "blocked", "hidden", "optional")),
    *(f"completion-{rule}" for rule in ("none", "required")),
]
STATUSES = ("completed", "incomplete", "user-passed", "user-failed", "not-attempted")


def _item(call: Call, curriculum: Sco, name: str) -> Sco:
    """An item goes by the id of its link, not that of its course."""
    if curriculum.type != "curriculum":
        raise invalid("curriculum-id", "illegal-operation", "id")
    if curriculum not in call.tenant.lineage(item := call.sco(name)):
        raise invalid(name, "no-such-item", "id")
    return item


@actions.on("read")
def curriculum_contents(call: Call) -> list[Node]:
    curriculum, scos = call.sco(), call.tenant.scos.rows
    if curriculum.type != "curriculum":
        raise invalid("sco-id", "illegal-operation", "id")
    rows = []
    for depth, item in call.tenant.subtree(curriculum):
        if item is curriculum:
            continue
        source = scos.get(item.source_sco_id)
        content = scos.get(source.source_sco_id) if source else None
        icons = {"@source-sco-icon": source and source.icon, "@content-source-sco-icon": content and content.icon}
        rows.append(expanded(call, depth, item) | icons)
    return listing(call, "curriculum-contents", "sco", rows, filters=False)


@actions.on("read")
def learning_path_info(call: Call) -> list[Node]:
    curriculum, scos = call.sco("curriculum-id"), call.tenant.scos.rows
    item = _item(call, curriculum, "sco-id")
    rows = (
        {
            "@curriculum-id": curriculum.id,
            "@current-sco-id": current,
            "@target-sco-id": target,
            "@path-type": path_type,
            "name": scos[target].name,
        }
        for (current, target, _family), path_type in call.tenant.learning_paths.get(curriculum.id, {}).items()
        if current == item.id and target in scos
    )
    return listing(call, "learning-paths", "learning-path", rows)


@actions.on("write")
def learning_path_update(call: Call) -> None:
    curriculum, path_type = call.sco("curriculum-id", write=True), call.choice("path-type", PATH_TYPES)
    family, rule = path_type.split("-")
    key = _item(call, curriculum, "current-sco-id").id, _item(call, curriculum, "target-sco-id").id, family
    paths = call.tenant.learning_paths.setdefault(curriculum.id, {})
    if rule == "none":
        paths.pop(key, None)
    else:
        paths[key] = path_type


@actions.on("write")
def user_transcript_update(call: Call) -> None:
    item = _item(call, call.sco("curriculum-id", write=True), "sco-id")
    call.tenant.add_transcript(call.principal(), item, call.choice("status", STATUSES), call.number("score", 0))
