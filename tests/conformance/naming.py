"""Rewrites a case's values, from its kind's fields, so that every name in them is the run's own."""

from __future__ import annotations

import re
import secrets

from plugins.module_utils.core.errors import Invalid
from plugins.module_utils.core.fields.scalars import LocalFile, Path, Secret, Text
from tests.cases.workspaces import API as SANDBOX_ACCOUNT

EMAIL = re.compile(r"([^@\s]+)@[^@\s]+")
RESERVED_DOMAIN = "example.org"  # It has no mailboxes (RFC 2606).


class Names:
    def __init__(self, account="", replacements=None):
        self.prefix = f"driftless-{secrets.token_hex(4)}-"
        self.account = account
        self.replacements = replacements or {}

    def owns(self, name):
        return self.prefix in name.lower()

    def own(self, name):
        if not name or name.startswith(self.prefix):
            return name
        email = EMAIL.fullmatch(name)
        return f"{self.prefix}{email[1]}@{RESERVED_DOMAIN}" if email else self.prefix + name

    def rewrite(self, kind, values):
        rewritten = {}
        for option, value in values.items():
            field = kind.fields.get(option) or kind.settings.get(option)
            if isinstance(field, Secret):  # The cases' passwords are public.
                value = value and f"Aa1{secrets.token_hex(6)}"
            elif field and not isinstance(field, LocalFile):
                value = field.visit(self._texts(value), self._segments)
                if option in (*kind.key, kind.alternate_key, "name"):
                    value = self._name(field, value)
            rewritten[option] = value
        return rewritten

    def _texts(self, value):
        """Makes the user's replacements, and then every e-mail address the run's own."""
        if isinstance(value, dict):
            return {self.replacements.get(key, key): self._texts(item) for key, item in value.items()}
        if isinstance(value, list):
            return [self._texts(item) for item in value]
        if not isinstance(value, str):
            return value
        if value == SANDBOX_ACCOUNT and self.account:
            return self.account
        text = self.replacements.get(value, value)
        return self.own(text) if EMAIL.fullmatch(text) else text

    def _name(self, field, value):
        if isinstance(field, Path):
            return field.of(self._segments(field, field.segments(value)))
        is_free_text = isinstance(field, Text) and not field.choices
        return self.own(value) if is_free_text else value

    def _segments(self, field, segments):
        """A path keeps a start that the service fixes, such as Connect's `meetings`."""
        own = tuple(map(self.own, segments))
        if isinstance(field, Path) and own:
            try:
                field.parse(list(own))
            except Invalid:
                return (segments[0], *own[1:])
        return own
