"""The kinds of a Connect configuration, in dependency order."""

from __future__ import annotations

from .content import ContentFile
from .course import Course
from .custom_field import CustomField
from .folder import Folder
from .group import Group
from .meeting import Meeting
from .permission import Permission
from .user import User

KINDS = (CustomField, User, Group, Folder, Meeting, ContentFile, Course, Permission)
