"""Every name on the wire that no source confirms. The `overrides` option replaces any of them."""

from __future__ import annotations

INFERRED = {
    # Keys, guessed from the pattern of the known ones.
    "folder_id": "Folder_ID",
    "folder_name": "Folder_Name",
    "folder_description": "Description",
    "folder_parent": "Parent_Folder_ID",
    "template_id": "Template_DB_ID",
    "template_name": "Template_Name",
    "form_id": "Form_ID",
    "form_name": "Form_Name",
    "project_id": "Project_ID",  # Seen for campaigns, as is the next.
    "project_name": "Project_Name",
    "project_status": "Project_Status",  # In replies. It is known in requests, as is the next.
    "project_template": "Template_DB_ID",
    "form_offers": "Offers",  # In replies.
    "member_name": "User_Name",
    "attachment_id": "Attachment_ID",
    "attachment_name": "File_Name",
    "upload_part": "file",
    # Actions that change a project's status, guessed from those of Unica Plan.
    "pause_action": "PAUSE",
    "resume_action": "CONTINUE",
    "cancel_action": "CANCEL",
    "finish_action": "FINISH",
    # Routes below a folder or a project. The vendor's releases differ in them, and none was seen for every kind.
    "subfolders_route": "subfolders",
    "status_route": "changestate",
    "forms_route": "projectforms",
    "recurrence_route": "recurrence",
    "members_route": "members",
    "attachments_route": "attachments",
    "attachment_folders_route": "attachmentfolders",
    "workflow_route": "workflowrows",
    "run_route": "run",
    # How listings behave.
    "range_parameter": "Range",
    "folder_listing": "top",  # Or "all": which folders a listing holds if it names no parents.
}
