"""The audit on tenants that people have used for years, judged by the sandbox's own account of who can do what."""

from __future__ import annotations

import pickle
from random import Random

import pytest

from tests.support.exports import read_export
from tests.support.lived_in import TENANTS, access_difference, audited_access, console_actions, lived_in, seeds


@pytest.fixture(scope="module", params=TENANTS)
def exported(request, tmp_path_factory):
    with lived_in(request.param) as site:
        site.src = tmp_path_factory.mktemp("export") / "tenant.yml"
        site.export = site.run("export", dest=site.src)
        site.state = pickle.dumps(vars(site.tenant))
        yield site


@pytest.fixture
def site(exported):
    """As it was when it was exported."""
    vars(exported.tenant).update(pickle.loads(exported.state))
    exported.server.exchanges.clear()
    exported.new_run()
    return exported


def findings(site):
    """Of the plain audit. It may fail only by entries that it could not compare, having shown all else."""
    result = site.attempt("config", check=True, src=site.src)
    assert not result.get("failed") or result.get("uncompared"), result["msg"]
    return {name: result[name] for name in ("changes", "unmanaged", "uncompared")}


def test_an_export_audits_clean_and_applying_it_writes_nothing(site):
    document = read_export(site.src)
    kinds = [key for key in document if key not in ("format_version", "settings")]
    audit = site.run("config", check=True, src=site.src, unmanaged="drift")
    assert (audit["changed"], audit["changes"], audit["unmanaged"]) == (False, [], [])
    assert {each["name"] for each in audit["left_out"]} <= {each["name"] for each in site.export["left_out"]}
    assert not site.run("config", src=site.src, prune=kinds)["changed"]
    assert site.operations("write") == []


@pytest.mark.parametrize("seed", seeds(1))
def test_an_audit_reports_any_change_of_access_and_an_apply_undoes_it(site, seed):
    """With as many seeds as a service has console actions, each of them comes first once."""
    chance, original = Random(seed), audited_access(site)
    actions = [action for action in console_actions(site.service) if not action.unseen]
    Random(0).shuffle(actions)
    access, found = original, {"changes": [], "unmanaged": [], "uncompared": []}
    for action in (actions[seed % len(actions)], chance.choice(actions)):
        print(action.name, action.run(site.tenant, chance))
        earlier_access, access = access, audited_access(site)
        if access_difference(earlier_access, access):
            earlier, found = found, findings(site)
            assert found != earlier, access_difference(earlier_access, access)

    plurals = {kind.name: kind.plural for kind in site.kinds()}
    prune = sorted({plurals[each["kind"]] for each in found["unmanaged"]})
    result = site.attempt("config", src=site.src, prune=prune, limits={"deletions": 1000})
    if left := access_difference(original, audited_access(site)):
        effects = [effect["type"] for change in result["changes"] for effect in change.get("effects", ())]
        says_so = result["refusals"] or result["uncompared"] or {"warning", "undocumented"} & set(effects)
        if not says_so:  # What prune spares, or no API creates again, stays in the audit.
            after = findings(site)
            says_so = after["unmanaged"] or after["uncompared"]
        assert says_so, (left, result.get("msg"))
