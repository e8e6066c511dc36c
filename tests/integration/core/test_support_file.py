"""The support file shows an API's keys, and nothing that is the tenant's own."""

from __future__ import annotations

import json
import re

import pytest

from plugins.module_utils.core.doctor.checks import FAILURES
from plugins.plugin_utils.playbooks import diagnosis
from plugins.plugin_utils.playbooks.running import Outcome
from sandbox.wire import Reply
from tests.support.lived_in import TENANTS, lived_in
from tests.support.orders import order, passed

# The API's keys, routes and types, which the sandbox also stores, or after which a tenant has named something.
API_WORDS = {
    "athoc": "Null Number Type",
    "connect": "Recordings disabled host recordings",
    "keyclic": "Dispatcher Security duration familyName givenName locality name postalCode public startDate "
    "streetAddress telephone text value visibility",
    "workspaces": "GROUP NUMBER Policies TEXT comment copy download downloadOriginal edit print progAccess watermark",
}


def support_file(site, **args):
    result = passed(order(site, "doctor", **args))
    document = diagnosis.support_file({"tenant-of-ours": Outcome(results={site.service: result})})
    (part,) = document["tenants"][0]["services"]
    for versions in ("python", "libraries", "version"):  # Their digits would pass for small ids.
        assert re.fullmatch(r"[\w{}'.:, ]*", str(part.pop(versions)))
    return part


def texts(value, seen):
    """Of any object, with the keys of its dictionaries."""
    if isinstance(value, str):
        yield value
    elif id(value) not in seen and not callable(value):
        seen[id(value)] = value
        if isinstance(value, dict):
            parts = [*value, *value.values()]
        elif isinstance(value, (list, tuple, set, frozenset)):
            parts = value
        else:
            parts = getattr(value, "__dict__", {}).values()
        for part in parts:
            yield from texts(part, seen)


def appearing(candidates, part):
    shown = "\n".join(set(texts(part, {}))).casefold()
    found = {text for text in candidates if re.search(r"[^\W_]", text) and text.casefold() in shown}
    return {text for text in found if re.search(rf"(?<![\w-]){re.escape(text.casefold())}(?![\w-])", shown)}


@pytest.mark.parametrize("name", TENANTS)
def test_nothing_of_a_lived_in_tenant_appears(name, start):
    with lived_in(name) as site:
        part = support_file(site)
        held = set(texts(site.tenant, {}))
    built_in = {*texts(start(site.service).tenant, {}), *API_WORDS.get(site.service, "").split()}
    own = (held - built_in) | {*site.environment.values(), "127.0.0.1", "tenant-of-ours"}
    assert len(own) > 200 and len(part["requests"]) > 5
    assert appearing(own, part) == set()
    assert [check for check in part["checks"] if check["status"] in FAILURES] == []


def test_unexpected_keys_are_shown_unless_they_could_be_personal(start):
    personal = ["ada@example.org", "Ada Lovelace", "alovelace", "Zoë", "10.1.2.3", "4711", "HasMobileAccess"]
    row = {"tagTitle": "HasMobileAccess", "tagHolder": 7, "owners": {key: {"isAdmin": True} for key in personal}}
    site = start("workspaces")
    site.inject(lambda service, act: Reply.json({"total": 1, "items": [row]}), effect="read")
    part = support_file(site, kinds=["tags"])
    (listing,) = [request for request in part["requests"] if request["route"] == "/organizations/tags"]
    shape = {"tagTitle": "text", "tag*": "number", "owners": {"*": {"isAdmin": "boolean"}}}
    assert listing["reply"] == {"total": "number", "items": {"[]": shape}}


def test_xml_shows_elements_and_attributes_but_no_error_text(start):
    body = b'<results xmlns:x="//intranet.test"><status code="Ask Ada" subcode="lovelace"/><x:ada>Ada</x:ada></results>'
    site = start("connect")
    site.inject(lambda service, act: Reply(200, body), operation="custom-fields")
    part = support_file(site, kinds=["custom_fields"])
    (listing,) = [request for request in part["requests"] if request["operation"] == "custom-fields"]
    assert listing["reply"] == {"results": {"*": "text", "status": {"@code": "text", "@subcode": "text"}}}
    assert not re.search("ada|lovelace|intranet", json.dumps(part), re.IGNORECASE)
