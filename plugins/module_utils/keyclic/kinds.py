"""The kinds of a Keyclic configuration, in dependency order."""

from __future__ import annotations

from .category import Category
from .contract import Contract
from .dispatch_rule import DispatchRule
from .equipment import Equipment
from .member import Member
from .occupant import Occupant
from .operation import Operation
from .organization import Organization
from .place import Place
from .report import Report
from .services import Partner, Team

# A report exists already, and closes only once its operations are done.
KINDS = (
    Organization,
    Place,
    Category,
    Member,
    Team,
    Partner,
    DispatchRule,
    Equipment,
    Contract,
    Occupant,
    Operation,
    Report,
)
