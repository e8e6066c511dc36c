"""The kinds of a Connect configuration, in dependency order."""

from __future__ import annotations

from .folder import Folder
from .group import Group
from .meeting import Meeting
from .permission import Permission
from .user import User

KINDS = (User, Group, Folder, Meeting, Permission)
