"""Companies, their people and roles, and the audit log."""
