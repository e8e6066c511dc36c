"""Templates and forms to rehearse with, since only the vendor's console can make them."""

from __future__ import annotations

from .tenant import Tenant


def install(tenant: Tenant) -> None:
    audience = tenant.add_form("Audience")
    tenant.add_attribute(audience, "region", "select", options=("North", "South", "East", "West"))
    tenant.add_attribute(audience, "segments", "multiselect", options=("New", "Loyal", "Lapsed"))
    tenant.add_attribute(audience, "minimum_age", default="18")

    message = tenant.add_form("Message", offers={tenant.next_id(): "Free delivery"})
    tenant.add_attribute(message, "subject")
    tenant.add_attribute(message, "channel", "radiogroup", options=("Email", "SMS", "Post"), default="Email")

    for kind, name, description, tabs in (
        ("lists", "Simple List", "Selects contacts once", {"Targeting": audience}),
        ("advlists", "Advanced List", "Selects contacts through a workflow", {"Targeting": audience}),
        ("locals", "On-demand Campaign", "Sends a message to contacts", {"Targeting": audience, "Content": message}),
    ):
        template = tenant.add_template(kind, name, description=description, tabs=tabs)
        tenant.add_task(template, "Review the criteria")
        tenant.add_task(template, "Select the contacts", flowchart="Selection")
