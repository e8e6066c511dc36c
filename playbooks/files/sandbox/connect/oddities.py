"""What makes a lived-in tenant hard to manage. It builds on the ordinary content."""

from __future__ import annotations

from datetime import timedelta

from .model import LOGGED_IN, PASSCODE, PUBLIC, TELEPHONY
from .tenant import OPENED, Tenant

LEAD = "amara.okafor@example.org"


def add_all(tenant: Tenant) -> None:
    _add_odd_users(tenant)
    _add_odd_groups(tenant)
    _add_leavers(tenant)
    _add_odd_fields(tenant)
    _add_odd_names(tenant)
    _add_odd_templates(tenant)
    _add_odd_recordings(tenant)
    _add_odd_training(tenant)
    _add_unusual_types(tenant)
    _add_odd_permissions(tenant)
    _add_odd_managers(tenant)
    _add_odd_settings(tenant)
    _add_odd_profiles(tenant)


def _add_odd_users(tenant: Tenant) -> None:
    users = [
        tenant.add_user("weiß@example.org", "Jonas", "Weiß"),
        tenant.add_user("weiss@example.org", "Judith", "Weiss"),
        tenant.add_user("strauß@example.org", "Lotte", "Strauß"),
        tenant.add_user("\u200bnoor.haddad@example.org", "Noor", "Haddad", email="noor.haddad@example.org"),
        tenant.add_user("noor.haddad@example.org", "Noor", "Haddad"),
        tenant.add_user("front desk", "Front", "Desk", email="néant"),
        tenant.add_user("00123", "Night", "Shift"),
        tenant.add_user("Pia.McLeod@Example.org", "Pia", "McLeod"),
        tenant.add_user("o'brien+connect@example.org", "Mary Jo", "van der Berg O'Brien"),
        tenant.add_user("amara.okafor2@example.org", "Amara", "Okafor", email=LEAD),
        tenant.add_user("pasted@example.org", "Rui\x0b", "Costa "),
        tenant.add_user("ldap.user@example.org", "Sam", "Directory", type="external-user", ext_login="EXAMPLE\\sam"),
        tenant.add_guest("former.contractor@example.org", "Tove", "Berg"),
    ]
    group, meeting = tenant.add_group("Project Phoenix"), tenant.add_meeting("Phoenix")
    for user in users:
        tenant.add_member(group, user)
    for user in users[::2]:
        tenant.grant(meeting, user, "view")
    tenant.grant(tenant.add_folder("content/Phoenix"), group, "view")


def _add_odd_groups(tenant: Tenant) -> None:
    names = ("Admins", "Hosts & <Presenters>", "[EXT] Partners", "Straße", "Strasse", "R&D/Lab", "2024", "Help\x0bdesk")
    groups = [tenant.add_group(name) for name in names]
    groups += [
        tenant.add_group("Sales", type="external-group", login="cn=Sales,dc=example,dc=org"),
        tenant.add_group("Summit attendees", type="event-group"),
        tenant.add_group("Cohort 7", type="cohort"),  # A type that no source names.
        tenant.add_group("Named Classroom Hosts", type="named-vc-admins", built_in=True),
        tenant.add_group("Webinar 100 Managers", type="named-webinar-admins-100", built_in=True),
        tenant.add_group("Webinar 500 Managers", type="named-webinar-admins-500", built_in=True),
    ]
    folder = tenant.add_folder("content/Partners")
    for group, user in zip(groups, tenant.principals.find("type", "user")[10:], strict=False):
        tenant.add_member(group, user)
        tenant.grant(folder, group, "view")
    tenant.add_group("Unused", description="Pasted from a chat \uffff\ud83d")
    tenant.add_group("null")  # In a filter, this word means "unset".
    tenant.add_member(tenant.principal("All staff"), groups[8])

    operations, on_call = tenant.add_group("IT operations"), tenant.add_group("On call")
    tenant.add_member(on_call, tenant.principal("hana.moreau@example.org"))
    tenant.add_member(operations, on_call)
    tenant.add_member(tenant.principal("admins"), operations)

    north, south = tenant.add_group("Region north"), tenant.add_group("Region south")
    tenant.add_member(north, south)
    tenant.add_member(south, north)
    tenant.add_member(south, tenant.principal("ivo.silva@example.org"))
    tenant.grant(folder, north, "publish")


def _add_leavers(tenant: Tenant) -> None:
    leaver = tenant.add_user("left.in.2021@example.org", "Ugo", "Ferri")
    tenant.join(tenant.principal("live-admins"), leaver)
    tenant.add_meeting("Old room", f"user-meetings/{leaver.login}", url_path="ugo", owner_id=leaver.id)
    tenant.grant(tenant.add_meeting("Orphaned", owner_id=leaver.id), leaver, "host")
    tenant.delete_principal(leaver)
    disabled = tenant.add_user("on.leave@example.org", "Vera", "Holm", disabled=OPENED)
    tenant.add_member(tenant.principal("Finance"), disabled)


def _add_odd_fields(tenant: Tenant) -> None:
    lead = tenant.principal(LEAD)
    for kind in ("hidden", "read-only", "account", "action", "event"):
        custom = tenant.add_custom_field(f"Sync key ({kind})", object_type=f"object-type-{kind}")
        if kind in ("hidden", "read-only"):
            tenant.set_value(lead, custom.id, "7f3a")
    tenant.set_value(lead, tenant.add_custom_field("Blood group").id, "A+")
    tenant.set_value(lead, tenant.add_custom_field("Badge PIN", field_type="password").id, "012345")
    tenant.set_value(lead, tenant.add_custom_field("Notes", field_type="textarea").id, "{{ one }}\r\n two ")
    for value in ("06100", "6100"):
        tenant.set_value(lead, tenant.add_custom_field("Cost centre").id, value)
    billing = tenant.add_custom_field("Site", object_type="object-type-meeting")
    tenant.set_value(tenant.sco("meetings/All hands"), billing.id, "Lyon")


def _add_odd_names(tenant: Tenant) -> None:
    folder = tenant.add_folder("meetings/Miscellaneous")
    twins = ("Maße", "Masse", "Townhall", "Town\x0bhall", "Standup", "\u200bStandup", "l'Orée", "l\u2019Orée")
    others = ("Q1/Q2 review", "Trailing space ", "<b>R&D</b>", "{{ room }}", "100% *draft*", "no", "\x1b[2JAlert")
    for name in (*twins, *others, "会議室 🎥", "An imported name that is longer than the sixty characters allowed"):
        tenant.add_meeting(name, folder)
    tenant.add_meeting("Pasted agenda", folder, description="First\uffff\r\nSecond\x0b ", lang="pt-BR")
    tenant.add_meeting("Backwards", folder, date_begin=OPENED, date_end=OPENED - timedelta(hours=1))
    tenant.add_meeting("Imported", folder, url_path="2019review")
    tenant.set_value(tenant.add_meeting("Dial-in", folder), PASSCODE, "012345")
    # Written as a path, this folder is also the folder Archive inside Sales.
    slashed = tenant.add_sco("meetings", "Sales/Archive", "folder")
    tenant.grant(tenant.add_meeting("Kick-off", slashed), tenant.principal(LEAD), "host")
    tenant.add_content("Plan 2023/24", tenant.add_folder("content/[EXT] Shared"), icon="pdf")
    tenant.add_folder("meetings/Miscellaneous/Old/Older/Oldest/Empty")


def _add_odd_templates(tenant: Tenant) -> None:
    folder = tenant.add_folder("meetings/Workshops")
    renamed = tenant.add_meeting("Workshop", "shared-meeting-templates")
    deleted = tenant.add_meeting("Brainstorm", "shared-meeting-templates")
    own_templates = tenant.add_folder(f"user-meetings/{LEAD}/My Templates")
    personal = tenant.add_meeting("Default Meeting Template", own_templates)
    for name, template in (("Design", renamed), ("Ideas", deleted), ("Coaching", personal)):
        tenant.add_meeting(name, folder, source_sco_id=template.id)
    tenant.update_sco(renamed, name="Workshop (old layout)")
    tenant.delete_sco(deleted)


def _add_odd_recordings(tenant: Tenant) -> None:
    meeting = tenant.add_meeting("Product launch")
    original = tenant.add_recording(meeting, "Launch 03/12")
    tenant.grant(original, PUBLIC, "view")
    tenant.set_value(original, PASSCODE, "Launch1")
    tenant.add_mp4_recording(original)
    tenant.add_recording(meeting, "Still running", date_end=None)
    tenant.add_content("Uploaded slides", meeting)
    folder = tenant.add_folder("content/Recordings")
    tenant.move_sco(tenant.add_recording(meeting, "Keynote"), folder)
    tenant.move_sco(tenant.add_mp4_recording(original, "Keynote video"), folder)
    only_mp4 = tenant.add_meeting("Press briefing")
    lost = tenant.add_recording(only_mp4)
    tenant.add_mp4_recording(lost)
    tenant.delete_sco(lost)
    tenant.add_recording(tenant.sco("forced-archives"), "All hands_0", source_sco_id=meeting.id)


def _add_odd_training(tenant: Tenant) -> None:
    learners = tenant.principals.find("type", "user")[20:24]
    for folder in ("courses", "meetings"):
        classroom = tenant.add_virtual_classroom("Live induction", folder)
        for learner, permission in zip(learners, ("host", "view", "view", "pending"), strict=True):
            tenant.grant(classroom, learner, permission)
    slides = tenant.add_content("Retired slides", "content/Course material")
    retired = tenant.add_course("Retired course", source_sco_id=slides.id)
    for learner in learners:
        tenant.grant(retired, learner, "denied")
        tenant.add_transcript(learner, retired)
    lost = tenant.add_content("Lost slides")
    tenant.add_course("Without content", source_sco_id=lost.id)
    draft = tenant.sco("user-content/bruno.okafor@example.org/Draft slides")
    tenant.add_course("From a personal folder", source_sco_id=draft.id)
    curriculum = tenant.add_curriculum("Leadership")
    module = tenant.add_sco(curriculum, "Module 1", "folder")
    tenant.add_link(module, tenant.add_meeting("Mentoring"))
    tenant.add_link(curriculum, tenant.sco("courses/Live induction"))
    tenant.add_link(curriculum, lost)
    tenant.delete_sco(lost)


def _add_unusual_types(tenant: Tenant) -> None:
    event = tenant.add_sco("events", "Summit", "event", source_sco_id=tenant.add_meeting("Summit stage").id)
    tenant.grant(event, tenant.principal("Summit attendees"), "view")
    seminar = tenant.add_meeting("Auditorium", tenant.add_folder("seminars/Licence 500"), icon="seminar")
    tenant.add_sco(seminar, "Morning session", "session")
    tenant.add_sco("content", "Legacy tree", "tree")
    tenant.add_sco("meetings", "Shortcut to All hands", "link", source_sco_id=tenant.sco("meetings/All hands").id)
    # No source names this type or this icon.
    tenant.add_sco("meetings/Miscellaneous", "Whiteboard", "canvas")
    tenant.add_content("Quiz pod", "content/Marketing", icon="custom-pod")


def _add_odd_permissions(tenant: Tenant) -> None:
    board = tenant.add_meeting("Board", url_path="board")
    tenant.grant(board, PUBLIC, "denied")
    tenant.grant(board, tenant.api_user, "host")
    tenant.grant(board, tenant.principal("Team leads"), "view")
    tenant.grant(board, tenant.principal(LEAD), "denied")
    lounge = tenant.add_meeting("Staff lounge")
    tenant.grant(lounge, PUBLIC, "denied")
    tenant.grant(lounge, LOGGED_IN, tenant.logged_in_permission)
    policies = tenant.add_folder("content/Policies")
    tenant.grant(policies, tenant.principal("everyone"), "view")
    tenant.grant(policies, tenant.principal("[EXT] Partners"), "denied")
    tenant.grant(policies, PUBLIC, "denied")
    tenant.grant(tenant.add_content("Privacy notice", policies), PUBLIC, "view-hidden")
    tenant.grant(tenant.sco("meetings/Workshops"), tenant.principal("Engineering"), "view")
    for path in (
        "content/Finance/Handbook",
        "meetings/All hands/Spring",
        "shared-meeting-templates/Workshop (old layout)",
    ):
        tenant.grant(tenant.sco(path), tenant.principal("Marketing"), "view")


def _add_odd_managers(tenant: Tenant) -> None:
    lead, deputy = tenant.principal(LEAD), tenant.principal("bruno.okafor@example.org")
    lead.manager_id, deputy.manager_id = deputy.id, lead.id
    tenant.principal("front desk").manager_id = lead.id
    tenant.principal("00123").manager_id = next(iter(tenant.deleted_users))


def _add_odd_settings(tenant: Tenant) -> None:
    tenant.disabled_features |= {"fid-meeting-app-sharing", "fid-meeting-pod-of-a-later-release"}
    tenant.disabled_features.discard("fid-meeting-disclaimer")
    tenant.disclaimer = "<b>This meeting may be recorded.</b>\nR&amp;D rooms always are. "


def _add_odd_profiles(tenant: Tenant) -> None:
    lead = tenant.principal(LEAD)
    bridge = tenant.add_profile(lead, "Bridge", values={"x-tel-premiere-conference-id": "0481516"})
    tenant.set_value(tenant.sco("meetings/Miscellaneous/Dial-in"), TELEPHONY, bridge.id)
    tenant.add_profile(lead, "Old bridge", status="disabled")
    own = tenant.add_provider("Desk phone", lead)
    for code in ("2342", "2343"):
        tenant.add_profile(lead, "Desk", own, values={"x-tel-conference-code": code})
    left_behind = tenant.add_profile(next(iter(tenant.deleted_users.values())), "Bridge")
    tenant.set_value(tenant.sco("meetings/Orphaned"), TELEPHONY, left_behind.id)
