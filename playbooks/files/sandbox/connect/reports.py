"""The report-* actions. Some follow from the tenant's objects; the others show the rows that a test has seeded."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from .call import Actions, Call
from .inheritance import CLOSED
from .library import duration, expanded, summary
from .listing import listing, sort
from .model import Principal, Sco, Transcript
from .principals import candidates
from .replies import Fields, Node, invalid
from .report_layouts import LAYOUTS, Layout
from .tenant import OPENED

actions = Actions()
FINISHED = ("completed", "user-passed")


def _sco_values(call: Call, sco: Sco, fields: Fields | None = None) -> Fields:
    host = call.url.partition("://")[2]
    values = {name.lstrip("@"): value for name, value in (fields or summary(sco)).items()}
    values |= {"domain-name": host, "url": host + sco.url_path, "active-participants": 0, "duration": duration(sco)}
    return values | {"expired": bool(sco.date_end and sco.date_end < call.tenant.now)}


def _result(transcript: Transcript | None) -> Fields:
    if not transcript:
        return {"status": "not-attempted", "attempts": 0, "completed": False}
    return {
        "transcript-id": transcript.id,
        "status": transcript.status,
        "score": transcript.score,
        "attempts": 1,
        "date-taken": transcript.date_taken,
        "completed": transcript.status in FINISHED,
    }


def _granted(call: Call, user: Principal, wanted: Callable[[Sco], bool]) -> Iterator[Fields]:
    tenant = call.tenant
    for sco in filter(None, map(tenant.scos.rows.get, tenant.acl)):
        if wanted(sco) and (permission := tenant.permission(sco, user)) not in ("", *CLOSED):
            result = _result(tenant.transcripts.get(user.id, {}).get(sco.id))
            yield _sco_values(call, sco) | result | {"permission-id": permission}


def _my_training(call: Call) -> Iterator[Fields]:
    user = call.principal() if "principal-id" in call.params else call.caller
    return _granted(call, user, lambda sco: sco.icon in ("course", "curriculum"))


def _is_reported(call: Call, number: str) -> bool:
    return call.tenant.last_reported_id is None or int(number) <= call.tenant.last_reported_id


def _bulk_objects(call: Call) -> Iterator[Fields]:
    for sco in call.tenant.scos.rows.values():
        if sco.type != "folder" and _is_reported(call, sco.id):
            kind = sco.icon if sco.type == "content" and sco.icon in ("course", "archive") else sco.type
            start = sco.date_begin if sco.type == "meeting" else None
            yield _sco_values(call, sco) | {
                "type": kind,
                "url": sco.url_path,
                "date-created": start or sco.date_created,
            }


def _bulk_users(call: Call) -> list[Node]:
    tenant, rows = call.tenant, []
    custom = [key for key, each in tenant.custom_fields.items() if each.object_type == "object-type-principal"]
    shown = [key for key in custom if key.startswith("x-")][:8]
    deleted = list(tenant.deleted_users.values()) if tenant.reports_deleted_users else []
    for user in candidates(call) + deleted:
        if user.is_group or not _is_reported(call, user.id):
            continue
        manager = tenant.principals.rows.get(user.manager_id)
        values = {"principal-id": user.id, "login": user.login, "name": user.name, "email": user.email or None}
        row = LAYOUTS["bulk-users"].arrange(values | {"type": user.type, "manager": manager and manager.name})
        if call.get("custom-fields") == "true":
            row |= {"manager": None} | {key: tenant.values.get(user.id, {}).get(key) for key in shown}
        if tenant.bulk_user_type_is_attribute:
            row["@type"] = row.pop("type")
        rows.append(row)
    return listing(call, "report-bulk-users", "row", rows)


def _quotas(call: Call) -> Iterator[Fields]:
    tenant = call.tenant
    period = {"date-begin": OPENED, "date-end": OPENED.replace(year=3000)}
    for group in tenant.principals.rows.values():
        if group.built_in and group.type != "everyone":
            group_id, seats = group.id, tenant.seats.get(group.type)
            limits = (
                {"limit": "unlimited", "soft-limit": 10**9} if seats is None else {"limit": seats, "soft-limit": seats}
            )
            used = len(tenant.members.get(group_id, ()))
            yield {"acl-id": group_id, "quota-id": "num-of-members-quota", "used": used, **limits, **period}


def _transcripts(call: Call) -> Iterator[Fields]:
    tenant, user = call.tenant, call.principal()
    who = {"principal-id": user.id, "login": user.login, "principal-name": user.name}
    for sco_id, transcript in tenant.transcripts.get(user.id, {}).items():
        if sco := tenant.scos.rows.get(sco_id):
            how = {"permission-id": tenant.permission(sco, user), "from-curriculum": sco.type == "link"}
            yield _sco_values(call, sco) | _result(transcript) | who | how


def _curriculum_taker(call: Call) -> Iterator[Fields]:
    transcripts = call.tenant.transcripts.get(call.principal("user-id").id, {})
    for depth, sco in call.tenant.subtree(call.sco()):
        result = _result(transcripts.get(sco.id))
        access = {"access": "access-open", "credit-granted": result["completed"], "override": False}
        yield _sco_values(call, sco, expanded(call, depth, sco)) | result | access


def _course_status(call: Call) -> Iterator[Fields]:
    tenant, sco = call.tenant, call.sco()
    user_ids = [call.principal().id] if "principal-id" in call.params else list(tenant.transcripts)
    taken = [found for key in user_ids if (found := tenant.transcripts.get(key, {}).get(sco.id))]
    statuses = [transcript.status for transcript in taken]
    finished = sum(status in FINISHED for status in statuses)
    entries = tenant.acl.get(sco.id, {}).items()
    yield {
        "total-course-completions": finished,
        "total-unique-course-completions": finished,
        "num-passed": statuses.count("user-passed"),
        "num-failed": statuses.count("user-failed"),
        "num-enrollees": sum(held == "view" and key in tenant.principals.rows for key, held in entries),
        "date-last-taken": max((transcript.date_taken for transcript in taken), default=None),
    }


def _sco_views(call: Call) -> Iterator[Fields]:
    sco = call.sco()
    yield _sco_values(call, sco) | {"is-folder": int(sco.type == "folder"), "views": 0}


DERIVED: dict[str, Callable[[Call], Iterator[Fields]]] = {
    "bulk-objects": _bulk_objects,
    "course-status": _course_status,
    "curriculum-taker": _curriculum_taker,
    "my-courses": lambda call: _granted(call, call.caller, lambda sco: sco.icon == "course"),
    "my-events": lambda call: _granted(call, call.caller, lambda sco: sco.type == "event"),
    "my-meetings": lambda call: _granted(call, call.caller, lambda sco: sco.type == "meeting"),
    "my-training": _my_training,
    "quotas": _quotas,
    "sco-views": _sco_views,
    "user-trainings-taken": _transcripts,
    "user-training-transcripts": _transcripts,
}


def _seeded(call: Call, name: str, layout: Layout) -> list[Fields]:
    selectors = [key for key in f"{layout.needs} {layout.takes}".split() if key in call.params]
    by_sco = call.tenant.report_rows.get(f"report-{name}", {})
    groups = [by_sco.get(call.sco().id, [])] if "sco-id" in selectors else list(by_sco.values())
    return [row for rows in groups for row in rows if all(str(row.get(key)) == call.get(key) for key in selectors)]


def _report(name: str, layout: Layout, call: Call) -> list[Node]:
    if not name.startswith("my-") and "sco-id" not in layout.needs:
        call.require_group()
    for parameter in layout.needs.split():
        call.ids(parameter)
    if name == "quiz-takers" and not call.params.keys() & {"sco-id", "principal-id"}:
        raise invalid("sco-id", "missing", "id")
    if name == "bulk-users":
        return _bulk_users(call)
    found = [*(DERIVED[name](call) if name in DERIVED else ()), *_seeded(call, name, layout)]
    container = layout.container or f"report-{name}"
    if not layout.row:
        return [Node(container, layout.arrange({key: value for row in found for key, value in row.items()}))]
    rows = [layout.arrange(values) for values in found]
    rows = sort(call, rows) if layout.order == "sorts" else rows
    return listing(call, container, layout.row, rows, filters=layout.order == "filters")


for _name, _layout in LAYOUTS.items():
    actions.on("read", f"report-{_name}")(partial(_report, _name, _layout))
