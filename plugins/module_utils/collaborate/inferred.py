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
    "project_status": "Project_Status",  # In replies. It is known in requests, as is the next.
    "project_template": "Template_DB_ID",
    "attachment_id": "Attachment_ID",
    "attachment_name": "File_Name",
    "upload_part": "file",
    # Actions that change a project's status, guessed from those of Unica Plan.
    "pause_action": "PAUSE",
    "resume_action": "CONTINUE",
    "cancel_action": "CANCEL",
    "finish_action": "FINISH",
}
