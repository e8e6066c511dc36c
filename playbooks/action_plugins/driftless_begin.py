"""Lies beside the playbooks because it is theirs alone, and no module for users."""

from __future__ import annotations

from ansible_collections.driftless.saas.plugins.plugin_utils.playbooks import reporting

ActionModule = reporting.Begin
