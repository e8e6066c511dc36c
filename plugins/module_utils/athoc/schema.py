"""Which attributes and devices a user can have: now, and once this task's declarations are applied."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from ..core.errors import Invalid, Missing, NotUnderstood, Refused, suggestion
from ..core.fields.scalars import Record
from . import routes
from .client import AtHoc
from .columns import Column, column_for
from .definitions import (
    Declared,
    by_common_name,
    declared_attributes,
    declared_values,
    definition,
    definitions,
    definitions_of,
    require,
    unaddressable,
)
from .devices import device_for
from .picklist import Picklist
from .wire import NAME

PROFILE = {
    "login": "LOGIN_ID",
    "first_name": "FIRSTNAME",
    "last_name": "LASTNAME",
    "display_name": "DISPLAYNAME",
    "status": "STATUS",
}
OPTION_OF = {key.lower(): option for option, key in PROFILE.items()}
DEVICE = "Device:"


class Schema:
    """Reads nothing until asked, so a task that names no attribute or device rests on no inferred listing."""

    def __init__(self, client: AtHoc, declared: Declared) -> None:
        self.client, self.declared = client, declared
        # Each is asked once for every row of a roster.
        self.planned, self.device = cache(self._planned), cache(self._device)
        self.planned_values, self.values_in_use = cache(self._planned_values), cache(self._values_in_use)

    @classmethod
    def of(cls, client: AtHoc, declared: Declared) -> Schema:
        return client.remember("schema", lambda: cls(client, declared))

    def attributes(self, names: Iterable[str] | None = None) -> list[str]:
        """Common names, of these or of all, that a search can be asked for and that have no option of their own."""
        held = definitions(self.client).values() if names is None else definitions_of(self.client, names)
        return [name for each in held if NAME.key(name := each["common_name"]) not in OPTION_OF and "," not in name]

    @cached_property
    def written_by_others(self) -> set[str]:
        """People write a status by answering an alert, and the system writes its own attributes."""
        held = definitions(self.client).values()
        return {each["common_name"] for each in held if each.get("type") == "status" or each["_system_written"]}

    def held(self, name: str) -> Column:
        (attribute,) = definitions_of(self.client, [name])
        return self._column(attribute, Picklist(self.client, name).values())

    def _planned(self, name: str) -> Column:
        key, declared = NAME.key(name), declared_attributes(self.declared)
        if key in OPTION_OF:
            raise Invalid(f"is set by the option {OPTION_OF[key]}")
        if "," in key:
            raise Invalid("holds a comma, so it could not be read back")
        if not (attribute := definition(self.client, name) or declared.get(key)):
            known = [each["common_name"] for each in (declared | definitions(self.client)).values()]
            raise Missing(f"does not exist.{suggestion(name, known)}")
        return self._column(attribute, self.planned_values(name))

    def _column(self, attribute: Record, values: list[Record]) -> Column:
        require(self.client, attribute, "type")
        return column_for(attribute, values, self.client.settings.get("date_format"))

    def _planned_values(self, attribute: str) -> list[Record]:
        held = by_common_name(Picklist(self.client, attribute).values())
        owner = declared_attributes(self.declared).get(NAME.key(attribute), {})
        inside, apart = by_common_name(owner.get("picklist_values")), declared_values(self.declared, attribute)
        purging = "picklist_values" in owner and owner["purge_picklist_values"]
        values = []
        for key, value in (inside | apart | held).items():
            wanted = {"name": value["common_name"]} | value | inside.get(key, {}) | apart.get(key, {})
            if wanted.get("state") != "absent" and (not purging or key in inside or key in apart or unaddressable(key)):
                values.append({"common_name": value["common_name"], "name": wanted["name"]})
        return values

    def _values_in_use(self, attribute: str) -> set[str]:
        """The common names of the picklist's values that declared users hold."""
        held = [
            self.planned(attribute).read(value)
            for name, value in self.declarations("attributes")
            if NAME.same(name, attribute)
        ]
        return {each for value in held for each in (value if isinstance(value, list) else [value])}

    def declarations(self, option: str) -> Iterator[tuple[str, object]]:
        """Each name and value in the declared users' `attributes` or `devices`."""
        for user in self.declared.get("user", ()):
            yield from user.get(option, {}).items() if user["state"] == "present" else ()

    @cached_property
    def devices(self) -> dict[str, str]:
        """Common names, by NAME.key() of themselves and of the devices' names: some common names are GUIDs."""
        keys = self.client.keys
        try:
            listed = self.client.once("devices", lambda: self.client.listing(routes.LIST_DEVICES))
            common_names = [keys.text(row, "device_common_name") for row in listed]
        except (Refused, NotUnderstood) as error:
            declared = {NAME.key(name): name for name, _address in self.declarations("devices")}
            if not declared or (isinstance(error, Refused) and error.status not in routes.NO_SUCH_PATH):
                raise
            return declared  # The sync is known to take common names, and reading back shows a wrong one.
        names = [keys.maybe(row, "device_name") for row in listed]
        pairs = zip(names + common_names, common_names * 2, strict=True)
        return {NAME.key(word): common_name for word, common_name in pairs if word}

    def _device(self, name: str) -> Column:
        if NAME.key(name) not in self.devices:
            known = sorted(set(self.devices.values()))
            raise Invalid(f"does not exist.{suggestion(name, known) or ' The devices are ' + ', '.join(known) + '.'}")
        common_name = self.devices[NAME.key(name)]
        names = [word for word, meant in self.devices.items() if meant == common_name]
        return device_for(common_name, names, self.client.settings.get("country"))
