"""Companies, their people and roles, and the audit log."""

from runtime.moved import keep_old_names

keep_old_names()
