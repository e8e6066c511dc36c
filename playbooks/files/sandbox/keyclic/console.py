"""Every action in the console that changes somebody's effective access. A read of the API can show each of them."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from ..access import ConsoleAction
from . import console_dispatch as dispatch
from . import console_members as members
from . import console_places as places
from .console_choices import NothingFits
from .tenant import Tenant

Change = Callable[[Tenant, Random], str]

IN_BOTH_GENERATIONS: list[Change] = [
    members.add_collaborator,
    members.add_member_again,
    members.remove_member,
    members.delete_account,
    members.give_role,
    members.take_role,
    dispatch.add_partner,
    dispatch.remove_partner,
]
IN_THE_CURRENT_GENERATION: list[Change] = [
    members.invite_collaborator,
    members.give_contact_a_role,
    members.readdress_member,
    members.redeem_invitation_as_another,
    members.widen_role,
    members.narrow_role,
    dispatch.create_team,
    dispatch.delete_team,
    dispatch.add_team_member,
    dispatch.remove_team_member,
    dispatch.set_team_manager,
    dispatch.remove_team_manager,
    dispatch.replace_provider,
    dispatch.create_rule,
    dispatch.delete_rule,
    dispatch.redirect_rule,
    dispatch.change_rule_category,
    dispatch.change_rule_place,
    dispatch.delete_category,
    dispatch.disable_category,
    dispatch.enable_category,
    places.create_public_place,
    places.change_place_visibility,
    places.switch_place_public_flag,
    places.make_place_private,
    places.delete_place,
]


def as_action(change: Change) -> ConsoleAction:
    def run(tenant: Tenant, random: Random) -> str | None:
        if tenant.generation == "v1" and change not in IN_BOTH_GENERATIONS:
            return None
        try:
            return change(tenant, random)
        except NothingFits:
            return None

    return ConsoleAction(change.__name__, run)


ACTIONS: list[ConsoleAction] = [as_action(change) for change in IN_BOTH_GENERATIONS + IN_THE_CURRENT_GENERATION]
