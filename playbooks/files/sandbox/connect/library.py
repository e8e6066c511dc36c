"""Finding and reading library objects."""

from __future__ import annotations

from collections import Counter

from .call import Actions, Call
from .listing import asked, listing
from .model import Sco
from .replies import Fields, Node, Status, no_access
from .tenant import PERSONAL_LIBRARIES

actions = Actions()
NOT_IN_RECORDINGS = ("@display-seq", "description", "sco-tag")


def summary(sco: Sco) -> Fields:
    return {
        "@sco-id": sco.id,
        "@source-sco-id": sco.source_sco_id,
        "@folder-id": sco.folder_id,
        "@type": sco.type,
        "@icon": sco.icon,
        "@display-seq": 0,
        "name": sco.name,
        "description": sco.description or None,
        "url-path": sco.url_path,
        "sco-tag": sco.sco_tag or None,
        "date-begin": sco.date_begin,
        "date-end": sco.date_end,
        "date-created": sco.date_created,
        "date-modified": sco.date_modified,
    }


def duration(sco: Sco) -> str | None:
    if not sco.date_begin or not sco.date_end:
        return None
    minutes, seconds = divmod(max(int((sco.date_end - sco.date_begin).total_seconds()), 0), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}.000"


def details(call: Call, sco: Sco) -> Fields:
    more = {"@account-id": call.tenant.account_id, "@disabled": "", "@max-retries": "", "@version": sco.version}
    return {**summary(sco), "@lang": sco.lang, **more}


def expanded(call: Call, depth: int, sco: Sco) -> Fields:
    source = call.tenant.scos.rows.get(sco.source_sco_id)
    row = {**summary(sco), "@depth": depth, "@lang": sco.lang, "@source-sco-type": source.type if source else ""}
    if not call.tenant.expanded_contents_has_sco_tag:
        del row["sco-tag"]
    return row


def _reference_counts(call: Call) -> Counter[str] | None:
    shown = call.tenant.ref_count
    if shown == "always" or (shown == "with-counters" and call.get("counters") == "true"):
        return Counter(sco.source_sco_id for sco in call.tenant.scos.rows.values())
    return None


@actions.on("read")
def sco_shortcuts(call: Call) -> list[Node]:
    tenant = call.tenant
    targets = {shortcut: tenant.sco(shortcut) for shortcut in tenant.shortcuts}
    for library in PERSONAL_LIBRARIES.values():
        if folder := tenant.scos.first("name", tenant.shortcuts[f"user-{library}"], call.caller.login):
            targets[f"my-{library}"] = folder
    if "my-meetings" in targets and (folder := tenant.scos.first("name", targets["my-meetings"].id, "My Templates")):
        targets["my-meeting-templates"] = folder
    rows = [
        Node("sco", {"@tree-id": sco.tree_id, "@sco-id": sco.id, "@type": shortcut, "domain-name": call.url})
        for shortcut, sco in targets.items()
    ]
    return [Node("shortcuts", nodes=rows)]


@actions.on("read")
def sco_contents(call: Call) -> list[Node]:
    folder, scos = call.sco(), call.tenant.scos
    names = asked(call, "name")
    found = [sco for name in names for sco in scos.find("name", folder.id, name)] if names else None
    rows, references = [], _reference_counts(call)
    for sco in sorted(call.tenant.children(folder) if found is None else found, key=lambda sco: sco.name.lower()):
        row = {**summary(sco), "@duration": "", "@is-folder": int(sco.type in ("folder", "curriculum"))}
        if sco.is_recording and sco.date_begin and sco.date_end:
            row["@duration"] = int((sco.date_end - sco.date_begin).total_seconds())
        if references is not None:
            row["@ref-count"] = references[sco.id]
        if call.get("counters") == "true":
            row["@byte-count"] = sum(path.stat().st_size for path in sco.files.values())
        rows.append(row)
    return listing(call, "scos", "sco", rows)


@actions.on("read")
def sco_expanded_contents(call: Call) -> list[Node]:
    top, tenant = call.sco(), call.tenant
    if paths := asked(call, "url-path"):
        lines = [tenant.lineage(sco) for path in paths for sco in tenant.scos.find("url-path", path)]
        found = [(line.index(top), line[0]) for line in lines if top in line]
    else:
        found = list(tenant.subtree(top))
    return listing(call, "expanded-scos", "sco", (expanded(call, depth, sco) for depth, sco in found))


@actions.on("read")
def list_recordings(call: Call) -> list[Node]:
    rows = []
    for sco in call.tenant.children(call.sco("folder-id")):
        if not sco.is_recording:
            continue
        converted = sco.icon == "mp4-archive"
        job = {"@job-id": sco.id if converted else "", "@job-status": "job-complete" if converted else ""}
        file = {"@no-of-downloads": 0, "duration": duration(sco), "filename": sco.name}
        common = {key: value for key, value in summary(sco).items() if key not in NOT_IN_RECORDINGS}
        rows.append(common | job | file)
    return listing(call, "recordings", "sco", rows)


@actions.on("read")
def sco_info(call: Call) -> list[Node]:
    sco = call.sco()
    values = {key: value for key, value in call.tenant.values.get(sco.id, {}).items() if not key.startswith("x-")}
    reply = [Node("sco", details(call, sco) | values)]
    if source := call.tenant.scos.rows.get(sco.source_sco_id):
        reply.append(Node("source-sco", nodes=[Node("source-sco", details(call, source))]))
    if sco.type == "meeting":
        reply.append(Node("seminar-session-expiry-info", {"seminar-session-expired": False}))
    return reply


@actions.on("read")
def sco_by_url(call: Call) -> list[Node]:
    sco = call.tenant.scos.first("url-path", f"/{call.text('url-path').strip('/')}/")
    if not sco and not call.tenant.missing_url_is_denied:
        raise Status("no-data")
    if not sco or not call.may(sco):
        raise no_access()
    reply = [Node("sco", details(call, sco))]
    if owner := call.tenant.principals.rows.get(sco.owner_id):
        names = {"login": owner.login, "ext-login": owner.ext_login, "name": owner.name, "email": owner.email}
        reply.insert(0, Node("owner-principal", {"@principal-id": owner.id, **names}))
    return reply


@actions.on("read")
def sco_nav(call: Call) -> list[Node]:
    rows = [
        Node("sco", {"@sco-id": sco.id, "@type": sco.type, "@icon": sco.icon, "@depth": depth, "name": sco.name})
        for depth, sco in enumerate(call.tenant.lineage(call.sco()))
    ]
    return [Node("sco-nav", nodes=rows[::-1])]


def _search(call: Call, field: str, scos: list[Sco]) -> list[Fields]:
    query = call.text("query").lower()
    return [summary(sco) for sco in scos if query in getattr(sco, field).lower() and call.may(sco)]


@actions.on("read")
def sco_search_by_field(call: Call) -> list[Node]:
    field = call.choice("field", ("name", "description"), "name")
    return listing(call, "sco-search-by-field-info", "sco", _search(call, field, list(call.tenant.scos.rows.values())))


@actions.on("read")
def sco_search(call: Call) -> list[Node]:
    return listing(call, "sco-search-info", "sco", _search(call, "name", call.tenant.scos.find("type", "content")))
