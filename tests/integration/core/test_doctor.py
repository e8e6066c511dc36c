"""What doctor finds, without Ansible around it."""

from __future__ import annotations

import json
import time
from email.utils import formatdate

import pytest

from plugins.module_utils.core.doctor.checks import FAILURES
from plugins.module_utils.core.http import sampling
from sandbox.server import SERVICES
from sandbox.wire import Reply
from tests.support.certificates import Authority
from tests.support.lived_in import lived_in
from tests.support.orders import order, passed
from tests.support.proxy import Proxy


def doctor(site, **args):
    checks = passed(order(site, "doctor", **args))["checks"]
    assert site.operations("write") == []
    return {check["name"]: (check["status"], check["detail"]) for check in checks}


def failures(checks):
    return {name: status for name, (status, _detail) in checks.items() if status in FAILURES}


@pytest.mark.parametrize("service", SERVICES)
def test_a_sound_service_passes_and_each_kind_has_a_row(start, service):
    site = start(service)
    checks = doctor(site)
    assert failures(checks) == {}
    assert {checks[name][0] for name in ("address", "proxy", "clock", "login", "roles")} == {"ok"}
    assert checks["TLS"][0] == "warning" and "plain http" in checks["TLS"][1]
    assert {kind.plural for kind in site.kinds()} <= set(checks)


@pytest.mark.parametrize("service", SERVICES)
def test_a_refused_login_is_tried_once(start, service):
    site = start(service)
    checks = doctor(site, api_password="not-the-password")
    assert failures(checks) == {"login": "refused"} and checks["address"][0] == "ok"
    assert len(site.operations()) == 1


@pytest.mark.parametrize("service", ["athoc", "keyclic", "workspaces"])
def test_a_token_is_judged_by_the_first_read(start, service):
    site = start(service)
    checks = doctor(site, api_token="not-a-token")
    assert failures(checks) == {"login": "refused"} and len(site.operations()) == 1


def test_a_refusal_names_the_role_and_hides_nothing_else(start):
    site = start("athoc")
    site.tenant.set_roles("RAPUB", "RSDK")
    checks = doctor(site)
    assert checks["users"][0] == checks["roles"][0] == "refused" and "End Users Manager" in checks["users"][1]
    assert checks["operators"][0] == "refused" and "System Administrator" in checks["operators"][1]
    assert checks["login"][0] == checks["attributes"][0] == checks["static_lists"][0] == "ok"


def test_roles_that_hide_objects_without_a_refusal(start):
    site = start("workspaces")
    refusal = Reply.json({"messages": [{"code": 104, "text": "no"}]}, 403)
    site.inject(lambda service, act: refusal, effect="read")
    status, detail = doctor(site, kinds=["rooms"])["roles"]
    assert status == "warning" and "organization administrator" in detail


@pytest.mark.parametrize("fault", ["500", "html", "reset_before"])
def test_one_broken_listing_hides_no_other(start, fault):
    site = start("connect")
    site.inject(fault, operation="custom-fields", times=2)
    checks = doctor(site)
    assert failures(checks) == {"custom_fields": "failed"} and checks["groups: details"][0] == "ok"


def test_details_that_cannot_be_read(start):
    site = start("connect")
    site.inject(lambda service, act: Reply(200, b'<results><status code="ok"/></results>'), operation="principal-info")
    assert failures(doctor(site)) == {"users: details": "not understood"}


def test_a_wrong_guess_names_its_override():
    with lived_in("collaborate") as site:
        site.environment["COLLABORATE_OVERRIDES"] = '{"folder_name": "Title"}'
        result = order(site, "doctor", kinds=["folders"])
    (folders,) = [check for check in result["checks"] if check["name"] == "folders"]
    assert folders["status"] == "not understood" and "overrides.folder_name" in folders["detail"]
    assert {"name": "folders", "status": "not understood", "overrides": ["folder_name"]} in result["support"]["checks"]
    assert "Folder_Name" in json.dumps(result["support"]["requests"])


@pytest.mark.parametrize(("behind", "status"), [(0, "ok"), (90, "warning"), (-3600, "failed")])
def test_the_clock(start, behind, status):
    def dated(service, act):
        reply = act()
        reply.headers.append(("Date", formatdate(time.time() - behind, usegmt=True)))
        return reply

    site = start("workspaces")
    site.inject(dated, times=99)
    assert doctor(site, kinds=["tags"])["clock"][0] == status


def test_tls_and_the_proxy(start, tmp_path):
    authority = Authority(tmp_path)
    site = start("workspaces", tls=authority.server_context())
    assert failures(doctor(site)) == {"TLS": "failed"} and site.operations() == []
    assert "validate_certs is off" in doctor(site, kinds=["tags"], validate_certs=False)["TLS"][1]

    with Proxy(site.server.server_address) as proxy:
        site.environment |= {"https_proxy": proxy.url.replace("//", "//ada:hunter2@"), "no_proxy": "", "NO_PROXY": ""}
        checks = doctor(site, kinds=["tags"], ca_path=authority.path)
        assert checks["proxy"] == ("ok", f"through {proxy.url.removeprefix('http://')}")
        assert checks["TLS"][0] == "warning" and "expires on 20" in checks["TLS"][1]  # It lasts a day.
        proxy.refusal = 407
        assert failures(doctor(site, ca_path=authority.path)) == {"proxy": "failed"}


def test_a_server_that_never_answers(start):
    site = start("connect")
    site.inject("reset_before", times=99)
    checks = doctor(site)
    assert failures(checks) == {"address": "failed"} and checks["login"][0] == "not checked"


def test_long_listings_and_many_containers_are_sampled():
    with lived_in("athoc") as site:
        site.server.page_cap = 5
        assert doctor(site, kinds=["users"])["users"] == ("ok", "10 read, as a sample")
    with lived_in("workspaces") as site:
        assert doctor(site, kinds=["groups"])["groups"][1].endswith("as a sample")
        assert len(site.operations()) < 15


def test_any_other_walk_ends_at_the_limit(monkeypatch):
    monkeypatch.setattr(sampling, "MOST_REQUESTS", 8)
    with lived_in("keyclic_v1") as site:
        status, detail = doctor(site, kinds=["members"])["members"]
        assert status == "warning" and "stopped after 8 requests" in detail and len(site.operations("read")) <= 8
