"""What a run leaves out on a tenant that people use, and why."""

from __future__ import annotations

from dataclasses import dataclass

from plugins.module_utils.core.fields.scalars import Path, Text

# What neither a kind nor its case shows, by suite and kind.
NEVER = {
    ("connect", "telephony_profile"): "it needs an account with a telephony provider",
    ("keyclic", "partner"): "it links another organization",
    ("keyclic_v1", "partner"): "it links another organization",
    ("keyclic_v1", "member"): "it needs a person's account",
}
# A required field binds other people's objects, a recurrence runs a campaign, and directory groups hold real people.
UNSAFE_OPTIONS = ("required", "recurrence", "send_email", "directory_groups", "administrator_directory_groups")
UNDELETABLE = "the API is not known to delete it (see --undeletable)"


@dataclass
class Scope:
    suite_name: str
    cases: list
    undeletable: bool = False
    actions: bool = False

    def case_of(self, kind):
        return next((case for case in self.cases if case.kind is kind), None)

    def reason_to_skip(self, kind):
        """Empty for a kind whose objects the run may create."""
        case = self.case_of(kind)
        if not case:
            return "this generation of the API has no case for it"
        if case.seeded:
            return "the run cannot create one of its own"
        if not any(_takes_a_prefix(kind.fields[option]) for option in kind.key):
            return "the whole tenant shares it"
        if reason := NEVER.get((self.suite_name, kind.name)):
            return reason
        return UNDELETABLE if self.is_permanent(kind) and not self.undeletable else ""

    def is_permanent(self, kind):
        case = self.case_of(kind)
        return case.removal is None or case.removal_warns

    def allows(self, kind, option):
        if option in UNSAFE_OPTIONS:
            return False
        # A status that is not a plain choice is reached through a workflow, whose steps are actions.
        is_workflow = option == "status" and not getattr(kind.fields[option], "choices", ())
        return self.actions or not is_workflow


def _takes_a_prefix(field):
    return isinstance(field, Path) or (isinstance(field, Text) and not field.choices)
