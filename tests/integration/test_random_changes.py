"""Random files on random tenants, judged by the sandbox's own state."""

from __future__ import annotations

import json
from random import Random

import pytest

from plugins.module_utils.athoc.read_only import BY_HAND
from plugins.module_utils.core.fields.scalars import Text
from plugins.module_utils.workspaces.contents import UNSEEN
from tests.support.exports import export
from tests.support.inventory import inventory
from tests.support.lived_in import TENANTS, console_actions, effective_access, lived_in, rights_beyond, seeds
from tests.support.orders import order, undo
from tests.support.random_files import RandomFile


def sound_file(site, document, chance):
    """With its plan. Files that are refused on the way must write nothing."""
    for _attempt in range(30):
        file = RandomFile(document, site.kinds(), chance).edit(chance.randint(2, 6))
        result = order(site, "plan", config=file.document)
        print(file.log, file.settings, result.get("msg") or result["refusals"])
        if not result.get("failed") and not result["refusals"] and result["changes"]:
            return file, result["plan"]
    raise AssertionError("no random file could be applied")


def assert_nothing_is_lost_by_surprise(site, file, plan, before):
    named = [change for change in plan["changes"] if change["action"] == "delete"]
    named += [lost for change in plan["changes"] for lost in change.get("contents", ())]
    present = [(kind.name, kind.label(entry)) for kind, entry in file.entries()]
    absent = [change["name"] for change in plan["changes"] if change["action"] == "delete" and not change.get("pruned")]
    held = inventory(site)
    for kind, key in before.keys() - held.keys():
        name = before[kind, key]
        new_name = file.renamed(kind, name)
        names = {new_name, f"{new_name.rpartition('/')[0]}/{UNSEEN}"} if kind == "document" else {new_name}
        assert any(each["name"] in names or each.get("id") == key for each in named), f"{kind} {name} went unnamed"
        namesakes = sum(each == (kind, new_name) for each in ((other[0], label) for other, label in held.items()))
        assert present.count((kind, new_name)) <= namesakes, f"{kind} {name} was declared"
        spared = file.spared["protect"] + ([] if new_name in absent else file.spared["ignore"])
        assert not [each for each in spared if name == each or name.startswith(f"{each}/")], f"{kind} {name} was spared"


def assert_all_new_access_is_shown(site, plan, before):
    shown = [
        (change, effect)
        for change in plan["changes"]
        for effect in change.get("effects", ())
        if effect["type"] in ("gain", "access")
    ]
    created = [change["name"] for change in plan["changes"] if change["action"] == "create"]

    def explains(change, effect, right):
        is_of_a_place = change.get("attached") or "/" in change["name"]
        top = change["name"].partition("/")[0]
        return not is_of_a_place or right.name.partition("/")[0] == top or right.name in effect["what"]

    for right in rights_beyond(effective_access(site), before):
        below = right.name.partition("/")[2] if site.service == "collaborate" else right.name  # It has other roots.
        is_new = any(name.endswith(below or right.name) or right.who == name for name in created)
        assert is_new or right.right == "shut out" or any(explains(*each, right) for each in shown), right


def assert_failures_were_warned_of(result):
    failed = [change for change in result.get("changes", ()) if change["status"] == "failed"]
    assert "changes" in result and (failed or not result.get("failed")), result["msg"]
    for change in failed:
        effects = change.get("effects", ())
        assert any(
            each["type"] == "undocumented" or each.get("may_fail") or BY_HAND in each["what"] for each in effects
        )


def differences(first, second):
    """The entries that only one export has."""

    def entries(document):
        listed = [
            (plural, entry) for plural in document if isinstance(document[plural], list) for entry in document[plural]
        ]
        return {(plural, json.dumps(entry, sort_keys=True, default=str)) for plural, entry in listed}

    return [(plural, json.loads(entry)) for plural, entry in sorted(entries(first) ^ entries(second))]


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("tenant", TENANTS)
def test_a_plan_shows_all_that_an_apply_does_and_undo_reverses_it(tenant, seed, tmp_path):
    chance, record = Random(f"{tenant} {seed}"), tmp_path / "applied.json"
    with lived_in(tenant) as site:
        for action in chance.choices(console_actions(site.service), k=5):
            action.run(site.tenant, chance)
        first = export(site, tmp_path / "first.yml")
        file, plan = sound_file(site, first, chance)
        objects, access = inventory(site), effective_access(site)
        assert site.operations("write") == []

        applied = order(site, "apply", config=file.document, saved=plan, record=record)
        print(applied.get("msg"))
        assert_failures_were_warned_of(applied)
        assert_nothing_is_lost_by_surprise(site, file, plan, objects)
        assert_all_new_access_is_shown(site, plan, access)

        undone = undo(site, record, limits={"deletions": 10_000})
        print(undone["said"])
        assert_failures_were_warned_of(undone)
        assert undone["changed_since"] == []
        excused = [each["name"] for each in undone["cannot_undo"] if "comes back as a" not in each["reason"]]
        # A rename that cannot be undone is reported under the former name, and leaves the new one.
        excused += [after for _kind, before, after in file.renames if before in excused]
        # A Workspaces room that stays deleted leaves the plain name to its namesake, which had a long one.
        plain = [name.partition(" [")[0] for name in excused if site.service == "workspaces" and " [" in name]
        rooms = [str(room["name"]) for room in first.get("rooms", ())]
        excused += plain + [name for name in rooms if name.partition(" [")[0] in plain]
        kinds = {kind.plural: kind for kind in site.kinds()}
        for plural, entry in differences(first, export(site, tmp_path / "second.yml")):
            label = kinds[plural].label(entry)
            assert any(
                Text().same(label, name) or label.startswith(f"{name}/") or repr(name) in repr(entry)
                for name in excused
            ), entry


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("tenant", TENANTS)
def test_a_plan_that_has_gone_stale_writes_nothing(tenant, seed, tmp_path):
    """Somebody else applies another file in between. Unless that did only what the plan does, the plan is refused."""
    chance = Random(f"stale {tenant} {seed}")
    with lived_in(tenant) as site:
        document = export(site, tmp_path / "first.yml")
        (file, plan), (other, _plan) = (sound_file(site, document, chance) for _file in range(2))
        site.attempt("config", config=other.document)
        fresh = order(site, "plan", config=file.document)
        site.forget_requests()
        result = order(site, "apply", config=file.document, saved=plan)
        reviewed = [(each["name"], each["action"], each["fields"]) for each in plan["changes"]]
        if any((each["name"], each["action"], each["fields"]) not in reviewed for each in fresh.get("changes", ())):
            assert result["failed"] and site.operations("write") == []
        else:
            assert "stale" not in result.get("msg", "")
