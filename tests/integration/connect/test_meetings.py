from __future__ import annotations

import textwrap
from datetime import datetime, timezone

import pytest

from sandbox.connect.service import ACTIONS

NINE = datetime(2027, 7, 1, 7, tzinfo=timezone.utc)  # In Paris.


def names(tenant, folder="meetings"):
    return sorted(sco.name for sco in tenant.children(folder) if sco.type == "meeting")


@pytest.mark.parametrize(
    "spelling",
    [
        {"name": " RE\u0301UNION "},
        {"url_path": "/Review/"},
        {"description": "One\r\ntwo\n"},
        {"start": "2027-07-01T16:00:00+09:00"},
        {"start": "2027-07-01 09:00", "timezone": "Europe/Paris"},
        {"language": "fre"},
        {"folder": "/Meetings/"},
        {"access": "protected", "passcode": "", "template": "", "end": ""},
    ],
    ids=str,
)
def test_another_spelling_is_no_change(site, tenant, spelling):
    start = NINE.replace(microsecond=250_000)
    tenant.add_meeting("Réunion", url_path="review", description="One\ntwo", date_begin=start, lang="fr")
    assert not site.run("meeting", **{"name": "Réunion"} | spelling)["changed"]


def test_part_of_a_name_is_another_meeting(site, tenant):
    tenant.add_meeting("Board review")
    assert not site.run("meeting", name="Board", state="absent")["changed"]
    site.run("meeting", name="Board")
    assert names(tenant) == ["Board", "Board review"]


def test_namesakes_are_never_chosen_between(site, tenant):
    ids = [tenant.add_meeting(name).id for name in ("Board", "BOARD")]
    message = site.refuse("meeting", name="Board", state="absent")
    assert all(f"id {each}" in message for each in ids)


def test_a_namesake_with_another_url_is_not_deleted(site, tenant):
    tenant.add_meeting("Board", url_path="board")
    assert not site.run("meeting", name="Board", url_path="other", state="absent")["changed"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"start": "2027-07-01 09:00"}, "has no offset"),
        ({"start": "2027-07-02T09:00Z", "end": "2027-07-01T09:00Z"}, "before it starts"),
        ({"url_path": "1st"}, "begin with a digit"),
        ({"url_path": "admin"}, "reserved"),
        ({"url_path": "two words"}, "one word"),
        ({"url_path": "sales"}, "belongs to the folder 'meetings/Sales'"),
        ({"name": "sales"}, "a folder has that name"),
        ({"folder": "meetings/Sails"}, "folder 'meetings/Sails' does not exist"),
        ({"folder": "meeting/Sales"}, "Did you mean 'meetings'?"),
        ({"template": "Default Meting Template"}, "Did you mean 'Default Meeting Template'?"),
        ({"passcode": "two words"}, "letters or digits"),
        ({"language": "French"}, "such as en"),
        ({"description": "\x00"}, "control characters"),
    ],
    ids=str,
)
def test_bad_input_is_refused_before_any_write(site, tenant, options, complaint):
    tenant.add_folder("meetings/Sales", url_path="sales")
    assert complaint in site.refuse("meeting", **{"name": "Board"} | options)


@pytest.mark.parametrize("here", [[], ["New"]])
@pytest.mark.parametrize("there", [[], ["Old"]])
def test_a_rename_with_a_move_gets_past_names_that_clash(site, tenant, here, there):
    meeting, folder = tenant.add_meeting("Old", url_path="room"), tenant.add_folder("meetings/Sales")
    for name, parent in [*((name, "meetings") for name in here), *((name, folder) for name in there)]:
        tenant.add_meeting(name, parent)
    site.run("meeting", url_path="room", name="New", folder="meetings/Sales")
    assert tenant.sco("meetings/Sales/New") is meeting
    assert (names(tenant), names(tenant, folder)) == (here, ["New", *there])


def test_a_name_that_is_taken_is_refused_before_access_changes(site, tenant):
    tenant.add_meeting("Old", url_path="room"), tenant.add_meeting("New")
    assert "a meeting has that name" in site.refuse("meeting", url_path="room", name="New", access="public")


def test_a_meeting_found_by_url_stays_in_its_folder(site, tenant):
    meeting = tenant.add_meeting("Old", tenant.add_folder("meetings/Sales"), url_path="room")
    result = site.run("meeting", url_path="room", name="New")["meeting"]
    assert tenant.sco("meetings/Sales/New") is meeting
    assert (result["folder"], result["url"]) == ("meetings/Sales", f"{site.server.url}/room/")


def test_recordings_need_force(site, tenant):
    tenant.add_recording(tenant.add_meeting("Board"), "March")
    assert "'March'" in site.refuse("meeting", name="Board", state="absent")
    site.run("meeting", name="Board", state="absent", force=True)
    assert names(tenant) == []


def test_another_template_is_drift_that_cannot_be_corrected(site):
    site.run("meeting", name="Board", template="Default Meeting Template")
    other = {"name": "Board", "template": "Default Events Template"}
    assert site.run("meeting", check=True, **other)["changed"]
    assert "cannot change template" in site.refuse("meeting", **other)


def test_a_passcode_that_protects_nothing_is_not_ok(site, tenant):
    tenant.passcodes_allowed = False
    tenant.set_value(tenant.add_meeting("Board"), "meeting-passcode", "Sesame")
    assert "passcodes are off" in site.refuse("meeting", name="Board", passcode="Sesame")


def test_a_missing_url_that_is_denied_is_confirmed_by_listings(site, tenant):
    tenant.missing_url_is_denied = True
    assert not site.run("meeting", url_path="room", state="absent")["changed"]
    assert "sco-expanded-contents" in site.operations()
    site.run("meeting", url_path="room", name="Board")
    assert tenant.sco("meetings/Board").url_path == "/room/"


def test_a_server_that_cannot_clear_a_value_fails_the_task(site, tenant):
    tenant.empty_value_clears = False
    tenant.add_meeting("Board", description="Old")
    result = site.fail("meeting", name="Board", description="")
    assert result["changed"] and "description reads back as 'Old'" in result["msg"]


@pytest.mark.parametrize("field", ["name", "description"])
def test_the_server_decides_how_long_a_text_may_be(site, tenant, field):
    options = {"name": "Board", field: "x" * 1001}
    assert f"{field} range" in site.fail("meeting", **options)["msg"]
    vars(tenant).update(max_name_length=1001, max_description_length=1001)
    assert site.run("meeting", **options)["meeting"][field] == options[field]


@pytest.mark.parametrize("fault", ["504_after", "reset_after", "reset_before", "429", "503", "html"])
def test_a_create_behind_a_fault_leaves_one_whole_meeting(site, tenant, fault):
    struck = site.inject(fault, "sco-update")
    assert site.converge("meeting", name="Board", access="private")["changed"]
    assert (struck.struck, names(tenant)) == (1, ["Board"])
    assert tenant.acl[tenant.sco("meetings/Board").id] == {"public-access": "denied"}


def test_a_personal_folder_is_found_once_a_task_has_brought_it_about(site, tenant):
    assert "does not exist" in site.refuse("meeting", name="Mine", folder="my-meetings")
    folder = tenant.add_personal_folder(tenant.api_user)
    site.run("meeting", name="Mine", url_path="mine", folder="my-meetings")
    for path in ("my-meetings", "user-meetings/api@example.org"):
        assert not site.run("meeting", url_path="mine", folder=path)["changed"]
    assert names(tenant, folder) == ["Mine"]


def test_quoted_and_unquoted_timestamps_mean_the_same(site, tenant, ansible):
    times = [
        "2027-07-01T09:00:00+02:00",
        "2027-07-01T07:00:00Z",
        "2027-07-01 02:00:00 -5",
        "2027-07-01 09:00:00, timezone: Europe/Paris",
        "2027-07-01, timezone: America/Los_Angeles",
        "'2027-07-01T09:00:00+02:00'",
        "'2027-07-01 09:00:00', timezone: Europe/Paris",
    ]
    tasks = [f"- driftless.saas.connect_meeting: {{name: m{n}, start: {time}}}" for n, time in enumerate(times)]
    tasks += [
        f"- driftless.saas.connect_meeting: {{name: apart, start: {times[0]}}}",
        "  vars: {driftless_in_process: false}",
        "- driftless.saas.connect_meeting: {name: vague, start: 2027-07-01 09:00:00}",
    ]
    head = "- hosts: localhost\n  gather_facts: false\n  tasks:\n"
    run = ansible.run(ansible.write("times.yml", head + textwrap.indent("\n".join(tasks), "    ")), sites=[site])
    assert "has no offset" in run.results[-1]["msg"]
    starts = [sco.date_begin for sco in tenant.children("meetings") if sco.type == "meeting"]
    assert starts == [NINE] * (len(times) + 1)


def test_check_mode_goes_through_a_play_on_an_empty_tenant(site, ada, ansible):
    grants = [{"user": ada.login, "permission": "host"}]
    tasks = [
        {"driftless.saas.connect_folder": {"path": "meetings/Sales/EMEA"}},
        {"driftless.saas.connect_meeting": {"name": "Review", "folder": "meetings/Sales/EMEA"}},
        {"driftless.saas.connect_permission": {"path": "meetings/Sales/EMEA/Review", "grants": grants}},
    ]
    run = ansible.play(tasks, "--check", "--diff", sites=[site]).passed()
    assert (len(run.changed()), site.operations("write")) == (3, [])
    assert "folder 'meetings/Sales/EMEA' does not exist" in " ".join(run.output.split())


@pytest.mark.parametrize(
    ("kind", "rival", "complaint"),
    [
        ("meetings", {"name": "board", "url_path": "other"}, "entry 1 takes that name too"),
        ("meetings", {"name": "Board"}, "entry 1 takes that name too"),
        ("contents", {"name": "Slides", "url_path": "board", "src": __file__}, "with that url_path too"),
    ],
)
def test_two_entries_cannot_take_one_name_or_url(site, kind, rival, complaint):
    config = {"meetings": [{"name": "Board", "url_path": "board"}]}
    config.setdefault(kind, []).append(rival)
    assert complaint in site.refuse("config", config=config)


@pytest.mark.parametrize("action", ["sco-by-url", "meeting-feature-info"])
def test_actions_that_only_some_servers_have_are_not_needed(site, tenant, monkeypatch, action):
    monkeypatch.delitem(ACTIONS, action)
    runs = [site.run("meeting", name=name, url_path="board", passcode="1234")["changed"] for name in "ABB"]
    assert (runs, tenant.sco("meetings/B").url_path) == ([True, True, False], "/board/")


@pytest.mark.parametrize("module", ["meeting", "permission"])
def test_has_passcode_clears_one_and_cannot_set_one(site, tenant, module):
    room = tenant.add_meeting("Vault", url_path="vault")
    tenant.set_value(room, "meeting-passcode", "Door1")
    assert site.run(module, url_path="vault", has_passcode=False)["changed"] and tenant.values[room.id] == {}
    assert "has no passcode" in site.refuse(module, url_path="vault", has_passcode=True)


def test_an_invisible_character_survives_a_rename_of_the_folder(site, tenant):
    folder, spellings = tenant.add_folder("meetings/Old"), ["Standup", "\u200bStandup"]
    for name in spellings:
        tenant.add_meeting(name, folder)
    meetings = [{"folder": "meetings/New", "name": name} for name in spellings]
    config = {"folders": [{"path": "meetings/New", "previous_name": "Old"}], "meetings": meetings}
    assert [change["kind"] for change in site.run("config", config=config)["changes"]] == ["folder"]
    assert names(tenant, "meetings/New") == spellings
