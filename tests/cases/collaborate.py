from __future__ import annotations

import shutil

from plugins.module_utils.collaborate.attachment import Attachment
from plugins.module_utils.collaborate.folder import Folder
from plugins.module_utils.collaborate.project import Project
from tests.support.cases import Case, Suite
from tests.support.playbooks import ROOT

KINDS = {"lists": "list", "advlists": "advanced_list", "locals": "campaign"}
AUDIENCE = {"region": ["North"], "segments": ["Loyal", "New"], "minimum_age": ["21"]}
MESSAGE = {"subject": ['Été, "50%" <off> & more'], "channel": ["SMS"]}


def folders(tenant):
    def path(kind, folder):
        parent = tenant.folders[kind].get(folder.parent_id)
        return f"{path(kind, parent)}/{folder.name}" if parent else folder.name

    return [
        {"kind": kind, "path": path(kind, folder), "description": folder.description}
        for kind, held in tenant.folders.items()
        for folder in held.values()
    ]


def projects(tenant):
    return [
        {
            "kind": KINDS[kind],
            "name": project.name,
            "template": project.template.name,
            "description": project.description,
            "status": project.status.lower().replace(" ", "_"),
            "forms": project.values,
            "recurrence": project.recurrence,
        }
        for kind, held in tenant.projects.items()
        for project in held.values()
    ]


def attachments(tenant):
    return [
        {"kind": KINDS[kind], "project": project.name, "name": attachment.name, "content": attachment.file.read_bytes()}
        for kind, held in tenant.projects.items()
        for project in held.values()
        for attachment in project.attachments.values()
    ]


def furnish(site, directory):
    project = site.tenant.add_project("locals", "Autumn mailing", status="In Progress")
    site.tenant.add_attachment(project, "wording.txt", b"Dear customer")
    site.tenant.add_folder("template", "Scratch")
    site.tenant.pending_statuses, site.tenant.outputs_lag = (), 0  # The example waits a second between reads.
    (directory / "brief.txt").write_text("Reach every loyal customer.\n")
    shutil.copy(ROOT / "examples/config/collaborate.yml", directory)
    started = site.run("workflow_run", kind="campaign", project="Autumn mailing", wait=False)
    return {"last_run_id": started["run"]["id"]}


CASES = [
    Case(
        Folder,
        create={"kind": "template", "path": "Café & Co/R&D <1> 50%+#?", "description": 'Tools & "toys"\non two lines'},
        changes={"description": "Research"},
        clears={"description": ""},
        needs={"folders": [{"kind": "template", "path": "Café & Co"}, {"kind": "form", "path": "Café & Co"}]},
        held=folders,
    ),
    Case(
        Project,
        create={
            "kind": "campaign",
            "name": "Été <Q1> & 100% +1/2",
            "template": "On-demand Campaign",
            "description": "North",
            "status": "in_progress",
            "forms": {"Audience": AUDIENCE, "Message": MESSAGE},
            "recurrence": {"Every": 2, "Unit": "week", "Ends": False},
        },
        changes={
            "description": "South",
            "status": "paused",
            "forms": {"Audience": AUDIENCE | {"region": ["South"]}, "Message": MESSAGE},
            "recurrence": {"Every": 3, "Unit": "day", "Ends": True},
        },
        clears={"description": "", "forms": {"Audience": AUDIENCE | {"segments": []}, "Message": MESSAGE}},
        removal=None,
        held=projects,
    ),
    Case(
        Attachment,
        create={"kind": "list", "project": "Stores", "name": "Résumé & 50%+#?.txt", "src": str(ROOT / "COPYING")},
        changes={"src": str(ROOT / "galaxy.yml")},
        replaced=True,
        needs={"projects": [{"kind": "list", "name": "Stores", "template": "Simple List"}]},
        held=attachments,
    ),
]

SUITE = Suite("collaborate", CASES, furnish=furnish)
