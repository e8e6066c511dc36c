"""The kinds of a Workspaces configuration, in dependency order."""

from __future__ import annotations

from .distribution_list import DistributionList
from .document import Document
from .folder import Folder
from .group import Group
from .permission import Permission
from .policy import Policy
from .room import Room
from .sent_file import SentFile
from .tag import Tag
from .watermark import Watermark

KINDS = (Policy, Watermark, Tag, DistributionList, Room, Group, Folder, Document, Permission, SentFile)
