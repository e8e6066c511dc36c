"""What the Keyclic stand-in holds, read from its tenant, in the terms of the modules' options."""

from __future__ import annotations

from sandbox.keyclic.tenant import lineage


def own(tenant, table):
    return table.where("organization", tenant.organization.id)


def texts(row, *names):
    return {name: getattr(row, name) or "" for name in names}


def address(row):
    keys = {"street_address": "streetAddress", "postal_code": "postalCode", "locality": "locality"}
    return {"address": {name: (row.address or {}).get(key) or "" for name, key in keys.items()}}


def contact(row, **keys):
    return {name: (row.contact_point or {}).get(key, "") for name, key in keys.items()}


def path(table, key):
    return "/".join(node.name for node in lineage(table, table[key])) if key else ""


def name_in(table, key):
    return table[key].name if table.get(key) else ""


def utc(moment):
    return (moment or "").replace("+00:00", "Z")


def email(tenant, key):
    member = tenant.members.get(key)
    if not member:
        return ""
    return tenant.people[member.person].email if member.person else member.contact_point["email"]


def organizations(tenant):
    return [
        texts(row, "name", "alternate_name", "description")
        | address(row)
        | {
            "reference_prefix": (row.preferences or {}).get("reference", {}).get("prefix", ""),
            "start": utc(row.start_date),
            "end": utc(row.end_date),
            "archived": row.archived,
            "billing_email": row.billing_email_address,
            "notification_email": row.notification_email_address,
        }
        for row in tenant.organizations
    ]


def places(tenant):
    return [
        texts(row, "name", "description", "branch_code")
        | address(row)
        | {
            "parent": path(tenant.places, row.parent),
            "visibility": (row.preferences or {}).get("visibility", "").removeprefix("VISIBILITY_").lower(),
            "public": bool((row.preferences or {}).get("public")),
            "polygon": {"type": "Polygon", "coordinates": row.polygon},
        }
        for row in own(tenant, tenant.places)
    ]


def categories(tenant):
    return [
        texts(row, "name", "identification_number", "color", "icon")
        | {"parent": path(tenant.categories, row.parent), "type": name_in(tenant.category_types, row.type)}
        for row in own(tenant, tenant.categories)
    ]


def members(tenant, role="name"):
    return [
        contact(row, first_name="givenName", last_name="familyName", phone="telephone")
        | {
            "email": email(tenant, row.id),
            "type": row.type.lower(),
            "roles": [getattr(tenant.roles[key], role) for key in row.roles],
        }
        for row in own(tenant, tenant.members)
    ]


def service(row):
    details = contact(row, contact_name="name", email="email", phone="telephone")
    return texts(row, "name", "description") | address(row) | details


def teams(tenant):
    return [
        service(row) | {"manager": email(tenant, row.manager), "members": [email(tenant, key) for key in row.members]}
        for row in tenant.teams
    ]


def partners(tenant):
    return [service(row) | {"provider": tenant.organizations[row.provider].name} for row in tenant.partners]


def relationships(tenant):
    return [{"name": tenant.organizations[key].name} for key in tenant.organization.relationships]


def rules(tenant):
    return [
        {
            "category": path(tenant.categories, row.category),
            "place": path(tenant.places, row.place),
            "team": name_in(tenant.teams, row.service),
            "partner": name_in(tenant.partners, row.service),
        }
        for row in tenant.rules
    ]


def equipment(tenant):
    return [
        texts(row, "name", "serial_number", "description", "model", "lifetime")
        | {
            "place": "/".join(step.name for step in tenant.asset_lineage(row)[:-1]),
            "type": name_in(tenant.terms, row.type),
            "brand": name_in(tenant.terms, row.brand),
            "part_number": row.mpn or "",
            "commissioned": utc(row.commissioning_date),
            "warranty_start": utc((row.warranty or {}).get("startDate")),
            "warranty_duration": (row.warranty or {}).get("duration", ""),
        }
        for row in tenant.equipment
    ]


def contracts(tenant):
    return [
        texts(row, "number", "name", "description", "duration", "termination_reason")
        | {
            "provider": name_in(tenant.teams, row.provider) or name_in(tenant.partners, row.provider),
            "type": name_in(tenant.terms, row.type),
            "status": row.state.lower(),
            "on_call": row.on_call,
            "places": [path(tenant.places, key) for key in row.places],
            "signed": utc(row.signed_at),
            "start": utc(row.effective_date),
            "terminated": utc(row.termination_date),
            "renewal_duration": (row.renewal or {}).get("duration", ""),
            "notice_period": (row.renewal or {}).get("noticePeriod", ""),
            "billing_start": utc((row.billing or {}).get("startDate")),
            "initial_cost": (row.billing or {}).get("initialCost", {}).get("value"),
            "adjusted_cost": (row.billing or {}).get("adjustedCost", {}).get("value"),
        }
        for row in tenant.contracts
    ]


def occupants(tenant):
    return [{"place": path(tenant.places, row.place), "member": email(tenant, row.member)} for row in tenant.occupants]


def reports(tenant, state="name"):
    def delegates(row):
        services = [each.service for each in tenant.assignments.where("report", row.id)]
        names = [name_in(tenant.teams, key) or name_in(tenant.partners, key) for key in services]
        return names + [tenant.organizations[each.organization].name for each in tenant.reports.where("parent", row.id)]

    return [
        {
            "reference": row.reference,
            "status": getattr(tenant.workflow(row).states[row.state], state),
            "delegated_to": delegates(row),
        }
        for row in own(tenant, tenant.reports)
    ]


def operations(tenant, state="name"):
    return [
        texts(row, "name", "description", "identification_number")
        | {
            "report": tenant.reports[row.report].reference,
            "start": utc(row.scheduled_at),
            "assignee": email(tenant, row.member),
            "status": getattr(tenant.workflow(row).states[row.state], state),
        }
        for row in tenant.operations
    ]
