"""Everything that an administrator can do in the console to change somebody's access.

None of it is unseen: some read of the API shows each. None of it locks out the account that the modules use.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..access import ConsoleAction
from . import console_library as library
from . import console_permissions as permissions
from . import console_principals as principals
from .console_choices import TARGETS

MOVABLE = ("folder", "meeting", "content", "recording", "course")
PUBLISHABLE = ("library root", "folder", "meeting", "virtual classroom", "content", "recording")


def _for_each(targets: tuple[str, ...], actions: dict[str, Callable[..., str | None]]) -> list[ConsoleAction]:
    return [
        ConsoleAction(f"{target}: {name}", partial(run, target)) for target in targets for name, run in actions.items()
    ]


ACTIONS: list[ConsoleAction] = [
    ConsoleAction("user: create", partial(principals.create_person, "user")),
    ConsoleAction("guest: create", partial(principals.create_person, "guest")),
    ConsoleAction("guest: make a user", principals.make_guest_a_user),
    ConsoleAction("group: create with a member and a grant", principals.create_group),
    *_for_each(("user", "guest", "group"), {"delete": principals.delete}),
    *_for_each(
        ("administrators", "built-in group", "group"),
        {
            "add a user": partial(principals.add_member, "user"),
            "add a group": partial(principals.add_member, "group"),
            "remove a user": partial(principals.remove_member, "user"),
            "remove a group": partial(principals.remove_member, "group"),
        },
    ),
    ConsoleAction("group: add a guest", partial(principals.add_member, "guest", "group")),
    ConsoleAction("group: remove a guest", partial(principals.remove_member, "guest", "group")),
    *_for_each(
        TARGETS,
        {
            "grant to a user": partial(permissions.grant, "user"),
            "grant to a group": partial(permissions.grant, "group"),
        },
    ),
    *_for_each(("library root", "folder", "meeting", "content", "recording"), {"first grant": permissions.first_grant}),
    *_for_each(
        ("folder", "meeting"),
        {
            "grant to a built-in group": partial(permissions.grant, "built-in group"),
            "grant to Everyone": partial(permissions.grant, "everyone"),
            "grant to a guest": partial(permissions.grant, "guest"),
        },
    ),
    *_for_each((*PUBLISHABLE, "curriculum"), {"change a grant": permissions.change}),
    *_for_each(TARGETS, {"revoke a grant": permissions.revoke}),
    *_for_each(("folder", "meeting", "content", "recording", "course"), {"deny": permissions.deny}),
    *_for_each(("folder", "meeting"), {"lift a denial": permissions.lift_denial}),
    *_for_each(("folder", "meeting", "content", "recording", "course"), {"reset to inherit": permissions.reset}),
    ConsoleAction("virtual classroom: approve a learner", permissions.approve_learner),
    *_for_each(
        PUBLISHABLE, {"make public": permissions.make_public, "open to the logged in": permissions.open_to_logged_in}
    ),
    *_for_each(
        ("folder", "meeting", "virtual classroom", "content", "recording"), {"make private": permissions.make_private}
    ),
    ConsoleAction("meeting: make protected", partial(permissions.clear_public_access, "meeting")),
    *_for_each(("folder", "content", "recording"), {"inherit public access": permissions.clear_public_access}),
    *_for_each(("folder", "meeting"), {"close to the logged in": permissions.close_to_logged_in}),
    *_for_each(
        ("meeting", "recording"),
        {"set a passcode": permissions.set_passcode, "remove the passcode": permissions.remove_passcode},
    ),
    *_for_each((*MOVABLE, "virtual classroom", "curriculum"), {"create": library.create, "delete": library.delete}),
    *_for_each(MOVABLE, {"move": library.move}),
    ConsoleAction("personal folder: move something in", library.move_to_personal_folder),
    ConsoleAction("personal folder: move something out", library.move_from_personal_folder),
]
