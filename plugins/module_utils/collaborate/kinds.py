"""The kinds of a Collaborate configuration, in dependency order."""

from __future__ import annotations

from .attachment import Attachment
from .folder import Folder
from .project import Project

KINDS = (Folder, Project, Attachment)
