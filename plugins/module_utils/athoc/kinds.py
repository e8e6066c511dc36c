"""The kinds of an AtHoc configuration, in dependency order."""

from __future__ import annotations

from .attribute import Attribute
from .attribute_value import AttributeValue
from .static_list import StaticList
from .user import User

KINDS = (Attribute, AttributeValue, User, StaticList)
