"""What console users leave in a tenant, and a client may trip over."""

from __future__ import annotations

from .model import FOLDER_KINDS
from .tenant import Tenant

ODD_NAMES = (
    "Sales/Service",
    "Q1\x0bpasted",
    "\x1b[2JClearance",
    "Loyalty",
    "\u200bLoyalty",
    "Straße",
    "Strasse",
    "Legal",
    "legal",
    " Padded ",
    "l'Orée",
    "l\u2019Orée",
    "[EXT] Partners",
    "{{ 7 * 7 }}",
    "00123",
)


def add_all(tenant: Tenant) -> None:
    add_odd_folders(tenant)
    add_odd_templates(tenant)
    add_namesake_projects(tenant)
    add_odd_projects(tenant)
    add_odd_form_values(tenant)
    add_odd_attachments(tenant)


def add_odd_folders(tenant: Tenant) -> None:
    for kind in FOLDER_KINDS:
        for owner in ("Amara", "Bruno"):
            drafts = tenant.add_folder(kind, "Drafts", f"{owner}'s")
            tenant.add_folder(kind, "Old", parent=drafts)
        imported = tenant.add_folder(kind, "Imported", "From the old server\uffff")
        for name in ODD_NAMES:
            tenant.add_folder(kind, name, parent=imported)
        # Joined by slashes, this has the same path as Imported's "Sales/Service".
        tenant.add_folder(kind, "Service", parent=tenant.add_folder(kind, "Sales", parent=imported))


def add_odd_templates(tenant: Tenant) -> None:
    archive = tenant.folder("template", "Archive", "2022")
    for kind in ("locals", "locals", "lists"):
        template = tenant.add_template(kind, "Postcard", folder_id=archive.id, has_attachments=False)
    tenant.add_project("lists", "No tabs at all", template)
    tenant.add_project("locals", "From a namesake template", tenant.templates[template.id - 1])
    for state in ("Enabled", "Disabled"):
        tenant.add_form("Survey", state=state, publish_status="Unpublished")


def add_namesake_projects(tenant: Tenant) -> None:
    for description in ("Amara's", "Bruno's"):
        tenant.add_project("locals", "Test", description=description)
    tenant.add_project("lists", "Test")
    # Projects cannot be deleted, so a mistake is canceled and made again.
    tenant.add_project("locals", "Black Friday", status="Canceled")
    tenant.add_project("locals", "Black Friday", status="In Progress")
    tenant.add_project("locals", "Called off", status="Canceled")


def add_odd_projects(tenant: Tenant) -> None:
    for name in ODD_NAMES:
        tenant.add_project("locals", name)
    tenant.add_project("advlists", "Pasted text", description="One\uffff\r\ntwo\x0b<b>&amp;</b>", start_date=None)
    tenant.add_project("advlists", "Unknown state", status="In Reconciliation")
    tenant.add_project("locals", "Monthly", recurrence={"Pattern": "Monthly", "Days": [1, 15], "Ends": None})


def add_odd_form_values(tenant: Tenant) -> None:
    form = tenant.add_form("Donors")
    tenant.add_attribute(form, "blood_type", "select", options=("A+", "O-", "N/A"))
    tenant.add_attribute(form, "skills", "multiselect", options=("Fire", "Rescue", "Fire,Rescue"))
    tenant.add_attribute(form, "postal_code")
    tenant.add_attribute(form, "note")
    tenant.add_attribute(form, "budget", "calculated-grid")
    # The second tab has the name of the first tab's form.
    template = tenant.add_template("locals", "Donor drive", tabs={"People": form, "Donors": tenant.form("Message")})
    for name in ("Select the donors", "Select the reserves"):
        tenant.add_task(template, name, flowchart="Selection")
    values = {
        "blood_type": ["A+"],
        "skills": ["Fire,Rescue"],
        "postal_code": ["06100"],
        "note": [""],
        "budget": ["10", "10", "2.50"],
    }
    offers = {"Message": [{"Offer_ID": key} for key in tenant.form("Message").offers]}
    tenant.add_project("locals", "Blood drive", template, values={"Donors": values}, offers=offers)
    tenant.add_project("locals", "Withdrawn choice", values={"Audience": {"region": ["Central"]}})


def add_odd_attachments(tenant: Tenant) -> None:
    project = tenant.add_project("locals", "Many files", status="In Progress")
    tenant.add_attachment(project, "logo.png", b"first")
    tenant.add_attachment(project, "logo.png", b"second")
    tenant.add_attachment(project, "logo.png", b"third", tenant.add_attachment_folder(project, "Artwork"))
    for name in ("empty.txt", "C:\\Users\\amara\\plan.doc", "2024/05 prices.csv", 'Été "final".pdf'):
        tenant.add_attachment(project, name)
