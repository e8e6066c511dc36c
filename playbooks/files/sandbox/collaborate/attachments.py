"""A project's files. The form of the upload and every key here are guesses."""

from __future__ import annotations

from ..routing import Router
from ..wire import Reply
from .call import ApiError, Call, Id, Json, find
from .model import Attachment, Folder

router = Router()


def view(attachment: Attachment) -> Json:
    folder = {"Folder_ID": Id(attachment.folder_id)} if attachment.folder_id else {}
    return {"Attachment_ID": Id(attachment.id), "File_Name": attachment.name, **folder}


def folder_view(folder: Folder) -> Json:
    return {"Folder_ID": Id(folder.id), "Folder_Name": folder.name}


@router.on("GET", "/{kind}/{project_id}/attachments")
def list_attachments(call: Call, project_id: str) -> Reply:
    return call.collection(map(view, call.project(project_id).attachments.values()))


@router.on("POST", "/{kind}/{project_id}/attachments")
def add_attachment(call: Call, project_id: str) -> Reply:
    """A name that is already there makes a second attachment, and replaces nothing."""
    tenant, project = call.tenant, call.project(project_id)
    part = next((part for part in call.request.parts() if part.name == tenant.upload_part), None)
    if not part or not part.filename:
        raise ApiError(400, "The request holds no file.")
    if not project.template.has_attachments:
        raise ApiError(422, "The project's template has no Attachments tab.")
    if tenant.allowed_file_types and not part.filename.lower().endswith(tenant.allowed_file_types):
        raise ApiError(422, "Files of this type are not allowed.")
    if part.size > tenant.max_file_size:
        raise ApiError(422, "The file is too large.")
    attachment = tenant.add_attachment(project, part.filename)
    part.save(attachment.file)
    return call.created(attachment.id, view(attachment))


@router.on("GET", "/{kind}/{project_id}/attachments/{attachment_id}")
def download_attachment(call: Call, project_id: str, attachment_id: str) -> Reply:
    attachment = find(call.project(project_id).attachments, attachment_id)
    return Reply(200, attachment.file, [("Content-Type", "application/octet-stream")])


@router.on("DELETE", "/{kind}/{project_id}/attachments/{attachment_id}")
def delete_attachment(call: Call, project_id: str, attachment_id: str) -> Reply:
    """The bytes stay on disk, where a dropped write or a download under way still needs them."""
    attachments = call.project(project_id).attachments
    del attachments[find(attachments, attachment_id).id]
    return Reply(204)


@router.on("GET", "/{kind}/{project_id}/attachmentfolders")
def list_attachment_folders(call: Call, project_id: str) -> Reply:
    return call.collection(map(folder_view, call.project(project_id).attachment_folders.values()))


@router.on("GET", "/{kind}/{project_id}/attachmentfolders/{folder_id}")
def get_attachment_folder(call: Call, project_id: str, folder_id: str) -> Reply:
    return call.reply(folder_view(find(call.project(project_id).attachment_folders, folder_id)))
