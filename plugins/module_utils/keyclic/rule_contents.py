"""The dispatch rules that go when a place, a category, a team or a partner does."""

from __future__ import annotations

from ..core.errors import NotUnderstood, Refused
from ..core.fields.scalars import Record
from ..core.http.replies import pick
from ..core.model.kind import Content
from . import hal
from .client import Keyclic
from .listed import grouped
from .paths import path_of


def rule_label(category: str, place: str, team: str, partner: str) -> str:
    service = f"team {team}" if team else f"partner {partner}"
    return f"{category or 'any category'} at {place or 'any place'} to {service}"


def rules_on(client: Keyclic, link: str, target_id: str) -> list[Content]:
    rules = client.remember(("rules by", link), lambda: grouped(client.rules(), lambda row: hal.linked_id(row, link)))
    return [_content(client, row) for row in rules.get(target_id, ())]


def _content(client: Keyclic, rule: Record) -> Content:
    """Its label begins with the name by which `ignore` and `protect` know the rule."""
    name, label = f"dispatch rule {rule['id']}", label_of(client, rule)
    return Content("dispatch_rule", rule["id"], name, label=label and f"{label}/{name}")


def label_of(client: Keyclic, rule: Record) -> str:
    """Empty if a part cannot be read: the rule then goes by its id."""
    try:
        category = path_of(client, "categories", hal.linked_id(rule, "category"))
        place = path_of(client, "assets", hal.linked_id(rule, "place"))
        service_id = hal.required_id(rule, "service")
        if team := client.item("internal-services", service_id):
            return rule_label(category, place, pick(team, "name", str), "")
        return rule_label(category, place, "", pick(client.item("external-services", service_id), "name", str))
    except (NotUnderstood, Refused):
        return ""
