"""The kinds of an AtHoc configuration, in dependency order."""

from __future__ import annotations

from .attribute import Attribute
from .attribute_value import AttributeValue
from .dynamic_list import DynamicList
from .operators import Operator
from .static_list import StaticList
from .user import User

# The last stage goes backwards through these, so the two that can only be read are judged after all else is done.
KINDS = (Operator, DynamicList, Attribute, AttributeValue, User, StaticList)
