"""The unremarkable part of a lived-in tenant: staff in departments, their meetings, their content and training."""

from __future__ import annotations

from datetime import timedelta
from itertools import product

from .model import LOGGED_IN, PASSCODE, PUBLIC, Principal, Sco
from .tenant import OPENED, Tenant

FIRST_NAMES = ("Amara", "Bruno", "Chen", "Dalia", "Emil", "Farah", "Goran", "Hana", "Ivo", "Jana")
LAST_NAMES = ("Okafor", "Lindqvist", "Moreau", "Tanaka", "Silva", "Novak")
DEPARTMENTS = ("Sales", "Support", "Engineering", "Finance", "Legal", "Marketing")
SITES = (("Lyon", "fr", "105"), ("Leeds", "en", "85"), ("Bonn", "de", "110"), ("Boston", "en", "35"))
MEETINGS = {"Weekly": "", "Planning": "denied", "Open house": "view-hidden", "Review": "", "Interviews": "denied"}
DOCUMENTS = {"Handbook": "pdf", "Overview": "producer", "Welcome video": "mp4"}
COURSES = ("Fire safety", "Data protection", "First aid", "Code of conduct")


def add_all(tenant: Tenant) -> None:
    staff = _add_staff(tenant)
    for number, name in enumerate(DEPARTMENTS):
        people = staff[number :: len(DEPARTMENTS)]
        group = _add_department(tenant, name, people)
        _add_meetings(tenant, group, people)
        _add_content(tenant, group, people)
    _add_roles(tenant, staff)
    _add_company_pages(tenant)
    _add_training(tenant, staff)
    _add_guests(tenant)


def _add_staff(tenant: Tenant) -> list[Principal]:
    site_field, number_field = tenant.add_custom_field("Site"), tenant.add_custom_field("Staff number")
    staff = []
    for number, (first, last) in enumerate(product(FIRST_NAMES, LAST_NAMES)):
        site, lang, zone = SITES[number % len(SITES)]
        user = tenant.add_user(f"{first}.{last}@example.org".lower(), first, last, lang=lang, time_zone_id=zone)
        tenant.set_value(user, site_field.id, site)
        tenant.set_value(user, number_field.id, f"S{4100 + number}")
        staff.append(user)
    tenant.add_group("All staff")
    tenant.add_group("Team leads", description="One for each department")
    return staff


def _add_department(tenant: Tenant, name: str, people: list[Principal]) -> Principal:
    group = tenant.add_group(name, description=f"The {name} department")
    for user in people:
        tenant.add_member(group, user)
    tenant.add_member(tenant.principal("All staff"), group)
    tenant.add_member(tenant.principal("Team leads"), people[0])
    tenant.join(tenant.principal("live-admins"), people[0])
    tenant.add_meeting("Personal room", tenant.sco(f"user-meetings/{people[0].login}"), owner_id=people[0].id)
    tenant.join(tenant.principal("authors"), people[1])
    tenant.add_content("Draft slides", tenant.sco(f"user-content/{people[1].login}"), owner_id=people[1].id)
    return group


def _add_roles(tenant: Tenant, staff: list[Principal]) -> None:
    roles = ("admins", "admins-limited", "course-admins", "event-admins", "event-super-admins", "seminar-admins")
    for role, user in zip(roles, staff[-len(roles) :], strict=True):
        tenant.join(tenant.principal(role), user)
    tenant.join(tenant.principal("learners"), tenant.principal("Support"))
    tenant.seats["live-admins"] = 50


def _add_meetings(tenant: Tenant, group: Principal, people: list[Principal]) -> None:
    lead = people[0]
    folder = tenant.add_folder(f"meetings/{group.name}", description=f"Rooms of {group.name}")
    tenant.grant(folder, lead, "manage")
    for number, (name, public) in enumerate(MEETINGS.items()):
        begin = OPENED - timedelta(days=200 * number)
        meeting = tenant.add_meeting(name, folder, owner_id=lead.id, source_sco_id="-1")
        url_path = f"/{group.name}-{name}/".lower().replace(" ", "-")
        tenant.update_sco(meeting, url_path=url_path, date_begin=begin, date_end=begin + timedelta(hours=1))
        if public:
            tenant.grant(meeting, PUBLIC, public)
        if name != "Review":  # That one has no entries of its own.
            tenant.grant(meeting, lead, "host")
            tenant.grant(meeting, people[number + 1], "mini-host")
        if name == "Weekly":
            tenant.grant(meeting, group, "view")
            _add_recordings(tenant, meeting)
    tenant.add_meeting("Kick-off", tenant.add_folder(f"meetings/{group.name}/Archive"))


def _add_recordings(tenant: Tenant, meeting: Sco) -> None:
    tenant.add_recording(meeting, f"{meeting.name}_0")
    tenant.grant(tenant.add_recording(meeting, f"{meeting.name}_1"), PUBLIC, "view-denied")


def _add_content(tenant: Tenant, group: Principal, people: list[Principal]) -> None:
    folder = tenant.add_folder(f"content/{group.name}")
    tenant.grant(folder, group, "view")
    tenant.grant(folder, people[1], "publish")
    for name, icon in DOCUMENTS.items():
        tenant.add_content(name, folder, icon=icon, owner_id=people[1].id)
    closed = tenant.add_folder(f"content/{group.name}/Confidential")
    tenant.grant(closed, group, "denied")
    tenant.grant(closed, people[0], "manage")
    tenant.add_content("Budget", closed, icon="pdf")


def _add_company_pages(tenant: Tenant) -> None:
    tenant.grant(tenant.sco("content"), tenant.principal("authors"), "view")
    tenant.grant(tenant.sco("courses"), tenant.principal("course-admins"), "manage")
    tenant.grant(tenant.sco("shared-meeting-templates"), tenant.principal("live-admins"), "view")
    press = tenant.add_folder("content/Press")
    tenant.grant(press, PUBLIC, "view-only")
    tenant.add_content("Logo", press, icon="image")
    tenant.grant(tenant.add_content("Annual report", press, icon="pdf"), PUBLIC, "denied")
    intranet = tenant.add_folder("content/Intranet")
    tenant.grant(intranet, LOGGED_IN, tenant.logged_in_permission)
    tenant.add_content("Canteen menu", intranet, icon="html")
    all_hands = tenant.add_meeting("All hands", url_path="all-hands", description="Every quarter")
    tenant.grant(all_hands, tenant.principal("All staff"), "view")
    tenant.grant(all_hands, tenant.principal("Team leads"), "host")
    tenant.grant(tenant.add_recording(all_hands, "Spring"), PUBLIC, "view")
    webinar = tenant.add_meeting("Customer webinar", url_path="webinar")
    tenant.grant(webinar, PUBLIC, "view-hidden")
    tenant.set_value(webinar, PASSCODE, "Spring24")


def _add_training(tenant: Tenant, staff: list[Principal]) -> None:
    sources, folder = tenant.add_folder("content/Course material"), tenant.add_folder("courses/Compliance")
    tenant.grant(folder, tenant.principal("Legal"), "manage")
    curriculum = tenant.add_curriculum("Induction", folder)
    tenant.grant(curriculum, tenant.principal("Support"), "view")
    for number, name in enumerate(COURSES):
        content = tenant.add_content(f"{name} slides", sources)
        course = tenant.add_course(name, folder, source_sco_id=content.id, sco_tag=f"C-{101 + number}")
        tenant.add_link(curriculum, course)
        for learner in staff[number::12]:
            tenant.grant(course, learner, "view")
        tenant.add_transcript(staff[number], course, "user-passed", 90)


def _add_guests(tenant: Tenant) -> None:
    for first, department in zip(("Kofi", "Lena", "Milo"), DEPARTMENTS, strict=False):
        guest = tenant.add_guest(f"{first.lower()}.visitor@example.org", first, "Visitor")
        tenant.grant(tenant.sco(f"meetings/{department}/Planning"), guest, "view")
