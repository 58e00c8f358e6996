from typing import Any

from django.core.management.commands import flush

from companies import audit_triggers


class Command(flush.Command):
    """Emptying the whole database is the one way in which the audit log may go."""

    def handle(self, *args: Any, **options: Any) -> None:
        with audit_triggers.lifted(options["database"]):
            super().handle(*args, **options)
