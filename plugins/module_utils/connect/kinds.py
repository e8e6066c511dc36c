"""The kinds of a Connect configuration, in dependency order."""

from __future__ import annotations

from .account import Account
from .content import ContentFile
from .course import Course
from .custom_field import CustomField
from .folder import Folder
from .group import Group
from .meeting import Meeting
from .permission import Permission
from .recording import Recording
from .telephony_profile import TelephonyProfile
from .user import User

# Recordings come last, so that one is moved only after the access of its new folder is set.
KINDS = (
    Account,
    CustomField,
    User,
    Group,
    TelephonyProfile,
    Folder,
    Meeting,
    ContentFile,
    Course,
    Permission,
    Recording,
)
