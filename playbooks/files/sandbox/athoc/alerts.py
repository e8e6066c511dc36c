"""Publishing and reading alerts. Only the publish request and the listing's envelope rest on evidence."""

from __future__ import annotations

import uuid
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, found, texts
from .columns import parse_time
from .organization import Organization
from .records import Alert, Template

area = Area()
ALERT = ORG + "/alerts/{auid}"
MINUTES = {"minute": 1, "hour": 60, "day": 1440}
LONGEST = timedelta(days=365)


def part(body: Model, key: str) -> Model:
    return Model(body.get(key, dict[str, Any]()))


def template_content(template: Template) -> dict[str, str]:
    return {"Title": template.title, "Body": template.body, "Severity": template.severity, "Type": template.type}


def content(call: Call, template: Template, given: Model) -> dict[str, str]:
    result = {key: given.get(key, default) for key, default in (template_content(template) | {"InfoLink": ""}).items()}
    if not 0 < len(result["Title"]) <= 100 or len(result["Body"]) > 4000:
        raise ApiError("The title must have 1 to 100 characters, and the body at most 4000.")
    for key, catalog in (("Severity", "alertseverities"), ("Type", "alerttypes")):
        result[key] = found({name.lower(): name for name in call.tenant.catalogs[catalog]}, result[key], key, 400)
    return result


def duration(schedule: Model) -> timedelta:
    unit = found(MINUTES, schedule.get("DurationUnit", "Hour"), "DurationUnit", 400)
    result = timedelta(minutes=unit * schedule.number("AlertDuration", 4, least=1))
    if result > LONGEST:
        raise ApiError("The alert's duration is too long.")
    return result


def recipients(call: Call, logins: list[str]) -> list[str]:
    known = []
    for login in logins:
        if home := call.tenant.home_of(call.org, login):
            known.append(home.users[login.lower()].login)
        elif not call.tenant.publish_skips_unknown_users:
            raise ApiError(f"User {login} was not found.")
    return list(dict.fromkeys(known))


def shown(call: Call, org: Organization, alert: Alert) -> dict[str, Any]:
    time_format = f"{org.date_format} %H:%M:%S"
    return {
        "Id": alert.id,
        "Auid": alert.auid,
        "OrgCode": org.code,
        "TemplateCommonName": alert.template,
        "Status": "Live" if call.tenant.local_time(org) < alert.end else "Ended",
        "StartDate": alert.start.strftime(time_format),
        "EndDate": alert.end.strftime(time_format),
        **alert.content,
    }


def bound(call: Call, key: str, default: datetime) -> datetime:
    """No source gives the format, so ISO 8601 serves as well as the organization's."""
    text = call.query.get(key, "")
    with suppress(ValueError):
        return datetime.fromisoformat(text.removesuffix("Z")).replace(tzinfo=None)
    return parse_time(text, call.org.date_format) if text else default


def shown_template(template: Template) -> dict[str, Any]:
    return {"Name": template.name, "CommonName": template.common_name, "Content": template_content(template)}


@area.add("POST", f"{ORG}/alerts", roles.PUB)
def publish_alert(call: Call) -> Reply:
    org, body = call.org, Model(call.json())
    template = found(org.templates, body.label("TemplateCommonName"), "Template", 400)
    logins = texts(part(body, "TargetUsers").get("TargetUserNames", template.targets), "TargetUserNames")
    targets = recipients(call, logins)
    text = content(call, template, part(body, "Content"))
    start = call.tenant.local_time(org)
    end = start + duration(part(body, "Schedule"))
    alert_id = org.next_id()
    auid = str(uuid.uuid5(uuid.NAMESPACE_OID, str(alert_id)))
    org.alerts[auid] = Alert(alert_id, auid, template.common_name, text, targets, start, end)
    return Reply.json({"Auid": auid})


@area.add("GET", f"{ORG}/alerts", roles.READ)
def get_alerts(call: Call) -> Reply:
    query = call.query
    orgs = call.tenant.orgs_from(call.org) if query.flag("IncludeSubOrgs") else [call.org]
    first, last = bound(call, "StartDate", datetime.min), bound(call, "EndDate", datetime.max)
    statuses = {status.strip() for status in (query.get("AlertStatus", "") or "live,ended").lower().split(",")}
    if statuses - {"live", "ended", "draft", "scheduled"}:
        raise ApiError("AlertStatus is not valid.")
    now = {org.code: call.tenant.local_time(org) for org in orgs}
    alerts = [
        (org, alert)
        for org in orgs
        for alert in reversed(org.alerts.values())
        if first <= alert.start <= last and ("live" if now[org.code] < alert.end else "ended") in statuses
    ]
    limit = call.limit(query)
    start = query.number("Offset", 0) * (limit if call.tenant.alert_offset_counts_pages else 1)
    alerts = call.request.paging.rows(alerts, start)
    return Reply.json({"Data": [shown(call, org, alert) for org, alert in alerts[start : start + limit]]})


@area.add("GET", ALERT, roles.READ)
def get_alert(call: Call, auid: str) -> Reply:
    alert = found(call.org.alerts, auid, "Alert")
    return Reply.json(shown(call, call.org, alert) | {"TargetUsers": {"TargetUserNames": alert.targets}})


@area.add("GET", f"{ALERT}/reports/devicesummary", roles.REPORT)
def get_alert_device_summary(call: Call, auid: str) -> Reply:
    alerts = call.org.alerts
    if call.tenant.device_summary_by_number:
        alerts = {str(alert.id): alert for alert in alerts.values()}
    logins = found(alerts, auid, "Alert").targets
    users = [home.users[login.lower()] for login in logins if (home := call.tenant.home_of(call.org, login))]
    counts = {device: sum(f"Device:{device}" in user.fields for user in users) for device in call.tenant.devices}
    return Reply.json([{"CommonName": device, "Targeted": count} for device, count in counts.items() if count])


@area.add("GET", f"{ALERT}/report/DetailsByUsers", roles.REPORT)
def get_alert_details_by_users(call: Call, auid: str) -> Reply:
    return Reply.json([{"LOGIN_ID": login} for login in found(call.org.alerts, auid, "Alert").targets])


@area.add("GET", f"{ORG}/alerttemplates", roles.PUB)
def get_alert_templates(call: Call) -> Reply:
    return Reply.json([shown_template(template) for template in call.org.templates.values()])


@area.add("GET", ORG + "/alerttemplates/{name}", roles.READ)
def get_alert_template(call: Call, name: str) -> Reply:
    return Reply.json(shown_template(found(call.org.templates, name, "Template")))
