from __future__ import annotations

from plugins.module_utils.keyclic.category import Category
from plugins.module_utils.keyclic.contract import Contract
from plugins.module_utils.keyclic.dispatch_rule import DispatchRule
from plugins.module_utils.keyclic.equipment import Equipment
from plugins.module_utils.keyclic.member import Member
from plugins.module_utils.keyclic.occupant import Occupant
from plugins.module_utils.keyclic.operation import Operation
from plugins.module_utils.keyclic.organization import Organization
from plugins.module_utils.keyclic.place import Place
from plugins.module_utils.keyclic.report import Report
from plugins.module_utils.keyclic.services import Partner, Team
from sandbox.service import Settings
from tests.support import keyclic_held as held
from tests.support.cases import Case, Suite

ADA, BO = "ada@example.org", "bo@example.org"
IDA = "ida+home@example.org"
THEN, LATER = "2025-01-01T00:00:00Z", "2025-06-01T08:30:00Z"
HERE = {"street_address": "4 rue de l'Été", "postal_code": "01200", "locality": "Riverton"}
THERE = {"street_address": "9 Quay", "postal_code": "69001", "locality": "Lyon"}
NOWHERE = dict.fromkeys(HERE, "")
DETAILS = {"description": "Mends", "address": HERE, "contact_name": "Desk", "email": "desk@example.org", "phone": "01"}
OTHER_DETAILS = {
    "description": "Builds",
    "address": THERE,
    "contact_name": "Al",
    "email": "a@example.org",
    "phone": "2",
}
NO_DETAILS = dict.fromkeys(DETAILS, "") | {"address": NOWHERE}
PLACES = {"places": [{"name": "North"}, {"name": "Café & Co", "parent": "North"}]}
CATEGORIES = {"categories": [{"name": "Roads"}, {"name": "Surface", "parent": "Roads"}]}
SERVICES = {"teams": [{"name": "Night shift"}], "partners": [{"name": "Roadworks"}]}


def seed(tenant):
    """Only a person can make an account, and only a member with one can be an assignee."""
    for email in (ADA, BO):
        tenant.add_member(email)


def furnish(site, directory):
    site.tenant.add_category("Street lights")
    site.tenant.add_team("Night shift")
    (directory / "keyclic.yml").write_text(f"members:\n  - email: {ADA}\n")
    return {"feedback_id": next(iter(site.tenant.feedbacks)).id}


CASES = [
    Case(
        Organization,
        create={
            "name": "Riverton",
            "alternate_name": "Rivière",
            "description": "A town",
            "address": HERE,
            "reference_prefix": "RV",
            "start": "2025-01-01T00:00:00Z",
            "end": "2030-01-01T00:00:00Z",
            "archived": False,
        },
        changes={
            "alternate_name": "River",
            "description": "A city",
            "address": THERE,
            "reference_prefix": "RT",
            "start": "2025-06-01T08:30:00Z",
            "end": "2031-01-01T00:00:00Z",
            "archived": True,
        },
        clears={"alternate_name": "", "description": "", "address": NOWHERE, "reference_prefix": "", "archived": False},
        removal=None,
        seeded=True,
        held=held.organizations,
    ),
    Case(
        Place,
        create={
            "parent": "North/Café & Co",
            "name": "Dépôt <1> 50%+#?",
            "description": 'Tools & "toys"\non two lines',
            "branch_code": "007",
            "address": HERE,
            "visibility": "public",
            "public": True,
        },
        changes={
            "description": "Stores",
            "branch_code": "1.10",
            "address": THERE,
            "visibility": "shared",
            "public": False,
        },
        clears={"description": "", "branch_code": "", "address": NOWHERE},
        needs=PLACES,
        removal_warns=True,
        held=held.places,
    ),
    Case(
        Category,
        create={
            "parent": "Roads/Surface",
            "name": "Nids & trous 100%",
            "type": "Incident",
            "identification_number": "01",
        },
        changes={"type": "Request", "identification_number": "02"},
        clears={"type": ""},
        needs=CATEGORIES,
        held=held.categories,
    ),
    Case(
        Member,
        create={
            "email": "zoe+1@example.org",
            "roles": ["Agent", "Reader"],
            "first_name": "Zoë",
            "last_name": "O'Neil & <Co>",
            "phone": "+33 1",
            "type": "collaborator",
        },
        changes={"roles": ["Operator", "Agent"], "first_name": "Zoe", "last_name": "Lee", "phone": "+33 2"},
        clears={"roles": [], "first_name": "", "last_name": "", "phone": ""},
        held=held.members,
    ),
    Case(
        Team,
        create={"name": "R&D <Lyon>", **DETAILS, "manager": ADA, "members": [ADA], "exclusive": True},
        changes=OTHER_DETAILS | {"manager": BO, "members": [BO]},
        clears=NO_DETAILS | {"manager": "", "members": []},
        held=held.teams,
    ),
    Case(
        Partner,
        create={"name": "Béton & fils", "provider": "Roadworks", **DETAILS},
        changes=OTHER_DETAILS,
        clears=NO_DETAILS,
        held=held.partners,
    ),
    Case(
        DispatchRule,
        create={"category": "Roads/Surface", "place": "North/Café & Co", "team": "Night shift"},
        changes={},
        needs=PLACES | CATEGORIES | SERVICES,
        held=held.rules,
    ),
    Case(
        Equipment,
        create={
            "place": "North/Café & Co",
            "name": "Chaudière <1> 50%",
            "serial_number": "007 +#?",
            "description": "Gas",
            "type": "Boiler",
            "brand": "Calor",
            "model": "C 30",
            "part_number": "01",
            "commissioned": THEN,
            "lifetime": "P20Y",
            "warranty_start": THEN,
            "warranty_duration": "P2Y",
        },
        changes={
            "description": "Oil",
            "type": "Lift",
            "brand": "Levix",
            "model": "L 2",
            "part_number": "1.10",
            "commissioned": LATER,
            "lifetime": "P1Y6M",
            "warranty_start": LATER,
            "warranty_duration": "P90D",
        },
        clears=dict.fromkeys(("brand", "model", "commissioned", "warranty_duration"), ""),
        needs=PLACES,
        held=held.equipment,
    ),
    Case(
        Contract,
        create={
            "number": "2025/007 & 1",
            "name": "Chauffage <Nord>",
            "provider": "Roadworks",
            "type": "Maintenance",
            "status": "active",
            "description": "Boilers",
            "on_call": True,
            "places": ["North"],
            "signed": THEN,
            "start": THEN,
            "duration": "P90Y",
            "renewal_duration": "P1Y",
            "notice_period": "P3M",
            "billing_start": THEN,
            "initial_cost": 1200.0,
            "adjusted_cost": 1250.5,
        },
        changes={
            "name": "Heating",
            "provider": "Night shift",
            "type": "Cleaning",
            "status": "suspended",
            "description": "Flues",
            "on_call": False,
            "places": ["North/Café & Co"],
            "signed": LATER,
            "start": LATER,
            "duration": "P80Y",
            "renewal_duration": "P6M",
            "notice_period": "P30D",
            "terminated": "2099-01-01T00:00:00Z",
            "termination_reason": "Sold",
            "billing_start": LATER,
            "initial_cost": 0.0,
            "adjusted_cost": 99.99,
        },
        clears={"description": "", "places": [], "notice_period": "", "billing_start": ""},
        needs=PLACES | SERVICES,
        held=held.contracts,
    ),
    Case(
        Occupant,
        create={"place": "North/Café & Co", "member": IDA},
        changes={},
        needs=PLACES | {"members": [{"email": IDA, "type": "contact"}]},
        held=held.occupants,
    ),
    Case(
        Operation,
        create={
            "report": "R-2",
            "name": "Réparer & 100%",
            "description": "With a ladder",
            "identification_number": "01",
            "start": "2027-03-01T08:00:00Z",
            "assignee": ADA,
            "status": "Assigned",
        },
        changes={
            "description": "With a lift",
            "identification_number": "02",
            "start": "2027-07-01T10:00:30Z",
            "assignee": BO,
            "status": "Resolved",
        },
        clears={"description": ""},
        held=held.operations,
    ),
    Case(
        Report,
        create={"reference": "R-1", "status": "Accepted", "delegated_to": ["Night shift"]},
        changes={"status": "Closed", "delegated_to": ["Night shift", "Roadworks"]},
        needs=SERVICES,
        removal=None,
        seeded=True,
        held=held.reports,
    ),
]

SUITE = Suite("keyclic", CASES, Settings(undocumented_routes=True), seed, furnish)
