"""Brings the database up to date at every start."""

from django.core.cache import cache
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django_q.models import Schedule

MIGRATION_LOCK = 0x6BAEC4A


def prepare_database() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from None
    shared = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if shared:  # Several machines may start at once.
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        _migrate()
        Schedule.objects.update_or_create(
            name="sweep",
            defaults={"func": "companies.background.sweep", "schedule_type": "I", "minutes": 1},
        )
        if shared:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])
    cache.clear()  # It holds pictures that the last release drew.


def _migrate() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", interactive=False, verbosity=0)
