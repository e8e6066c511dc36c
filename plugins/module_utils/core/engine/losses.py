"""All that a change would destroy besides its own object."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ..fields.compounds import Set
from ..model.change import Change
from ..model.kind import Content
from ..model.plan import Lost
from .draft import Draft
from .undeclared import matching_pattern

Identity = tuple[str, str]  # A kind's name and an id.


def note_losses(draft: Draft) -> None:
    """Also drops the pruning of a container that holds something spared."""
    deletions = [change for change in draft.steps if change.destroys]
    with draft.client.listings.confirming():
        listed = draft.client.each(lambda change: list(draft.kind_of(change).contents(change.current)), deletions)
        held = dict(zip(deletions, listed, strict=True))
        _spare_containers(draft, held)
        leaving = leavers(draft.steps)
        for change, contents in held.items():
            if change in draft.steps:
                _note_contents(draft, change, contents, leaving)
    for change in draft.steps:
        draft.steps[change].contents += _lost_items(draft, change)


def leavers(changes: Iterable[Change]) -> dict[Identity, Change]:
    """The changes by which an object leaves its container, deleted or moved. What is attached cannot leave."""
    found = {}
    for change in changes:
        moves = bool(change.current) and not set(change.kind.key[:-1]).isdisjoint(change.values)
        if change.current and change.kind.movable:
            moves = change.kind.address(change.current)[:-1] != change.kind.address(change.target)[:-1]
        if not change.kind.attached and (change.destroys or moves):
            found[change.kind.name, change.current["id"]] = change
    return found


def walk(
    contents: Iterable[Content], leaving: Collection[Identity], *, deep: bool, path: str = ""
) -> Iterator[tuple[Content, str]]:
    """Each object with its path below the container. One that is leaving takes its own contents along."""
    for content in contents:
        yield content, path + content.name
        if (deep or content.incidental) and (content.kind, content.id) not in leaving:
            yield from walk(content.inside, leaving, deep=deep, path=f"{path}{content.name}/")


def _spare_containers(draft: Draft, held: dict[Change, list[Content]]) -> None:
    """Innermost first, since sparing a folder spares the one around it."""
    for change in sorted(held, key=lambda change: -len(change.kind.address(change.current))):
        if not change.entry.pruned:
            continue
        for content in held[change]:
            lost = _lost(draft, change, content, content.name)
            if (content.kind, content.id) in draft.spared or lost.ignored_by or lost.protected_by:
                draft.spared.add((change.kind.name, change.current["id"]))
                draft.warnings.append(draft.steps.pop(change).about(f"is spared, as it holds '{content.name}'"))
                break


def _note_contents(draft: Draft, change: Change, contents: list[Content], leaving: dict[Identity, Change]) -> None:
    planned = draft.steps[change]
    planned.protected_by = matching_pattern(draft, draft.protect, draft.kind_of(change), change.current)
    # Without force, whatever needs it refuses the deletion, so what lies inside that need not be read.
    for content, path in walk(contents, leaving, deep=bool(planned.force)):
        if leaver := leaving.get((content.kind, content.id)):
            draft.prerequisites.setdefault(change, []).append(leaver)
        else:
            planned.contents.append(_lost(draft, change, content, path))


def _lost(draft: Draft, change: Change, content: Content, path: str) -> Lost:
    kind = draft.kind_of(change)
    names = {"_label": content.label or f"{kind.label(change.current)}/{path}"}
    for other in ("_former_label", "_alias"):
        if other in change.current and not content.label:
            names[other] = f"{change.current[other]}/{path}"
    entry = draft.wanted.get((content.kind, content.id))
    return Lost(
        content.kind,
        names["_label"],
        content.id,
        content.objects,
        declared_at=(entry.where or "this task") if entry else "",
        ignored_by=matching_pattern(draft, draft.ignore, kind, names),
        protected_by=matching_pattern(draft, draft.protect, kind, names),
        incidental=content.incidental,
    )


def _lost_items(draft: Draft, change: Change) -> Iterator[Lost]:
    """The items that an update takes out of a list, where that destroys them."""
    for name in change.values if change.current else ():
        field = change.kind.fields[name]
        if isinstance(field, Set) and field.deletes:
            for item in change.removed(name):
                label = f"{change.kind.label(change.target)}/{field.holder(item)}"
                yield Lost(name.removesuffix("s"), label, protected_by=draft.protect.match(label))
