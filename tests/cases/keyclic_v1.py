from __future__ import annotations

from functools import partial

from plugins.module_utils.keyclic.category import Category
from plugins.module_utils.keyclic.member import Member
from plugins.module_utils.keyclic.operation import Operation
from plugins.module_utils.keyclic.organization import Organization
from plugins.module_utils.keyclic.place import Place
from plugins.module_utils.keyclic.report import Report
from plugins.module_utils.keyclic.services import Partner
from sandbox.service import Settings
from tests.support import keyclic_held as held
from tests.support.cases import Case, Suite

ADA, BO, ZOE = "ada@example.org", "bo@example.org", "zoe+1@example.org"
TRIANGLE = {"type": "Polygon", "coordinates": [[[4.83, 45.76], [4.84, 45.76], [4.84, 45.77], [4.83, 45.76]]]}


def seed(tenant):
    tenant.v1_deletes_categories = True
    tenant.add_person(ZOE)
    for email in (ADA, BO):
        tenant.add_member(email)
    for name in ("Béton & fils", "Sparks"):
        tenant.add_organization(name, managed=False)
    tenant.organization.billing_email_address = tenant.organization.notification_email_address = "town@example.org"


CASES = [
    Case(
        Organization,
        create={"name": "Riverton", "description": "A town", "billing_email": ADA, "notification_email": ADA},
        changes={"alternate_name": "River", "description": "A city", "billing_email": BO, "notification_email": BO},
        clears={"alternate_name": "", "description": ""},
        removal=None,
        seeded=True,
        held=held.organizations,
    ),
    Case(
        Place,
        create={"name": "Dépôt <1> 50%+#?", "branch_code": "007", "polygon": TRIANGLE},
        changes={"branch_code": "1.10"},
        clears={"branch_code": ""},
        removal_warns=True,
        held=held.places,
    ),
    Case(
        Category,
        create={"name": "Nids & trous 100%", "identification_number": "01", "color": "#f00", "icon": "fa-road"},
        changes={"identification_number": "02", "color": "#00FF00", "icon": "fa-car"},
        clears={"identification_number": ""},
        removal_warns=True,
        held=held.categories,
    ),
    Case(
        Member,
        create={"email": ZOE, "roles": ["ORGANIZATION:AGENT", "ORGANIZATION:EXPORT"]},
        changes={"roles": ["ORGANIZATION:ADMIN"]},
        clears={"roles": []},
        held=partial(held.members, role="key"),
    ),
    Case(Partner, create={"name": "Béton & fils"}, changes={}, names=(), held=held.relationships),
    Case(
        Operation,
        create={"report": "R-2", "name": "Réparer", "description": "Ladder", "assignee": ADA, "status": "ASSIGNED"},
        changes={"description": "Lift", "identification_number": "02", "assignee": BO, "status": "RESOLVED"},
        clears={"description": ""},
        held=partial(held.operations, state="reference"),
    ),
    Case(
        Report,
        create={"reference": "R-1", "status": "ON_HOLD", "delegated_to": ["Roadworks"]},
        changes={"status": "IN_PROGRESS", "delegated_to": ["Roadworks", "Sparks"]},
        needs={"partners": [{"name": "Roadworks"}, {"name": "Sparks"}]},
        removal=None,
        seeded=True,
        held=partial(held.reports, state="reference"),
    ),
]

SUITE = Suite("keyclic", CASES, Settings(keyclic_api="v1", undocumented_routes=True), seed)
