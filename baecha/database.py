"""Brings the database and the cache up to date at every start."""

from contextlib import suppress
from pathlib import Path

from django.conf import settings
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
    if not shared:
        _keep_private(connection.settings_dict["NAME"])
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
    _drop_outdated_pictures()


def _keep_private(sqlite_file: Path) -> None:
    """It holds sessions and secrets, and a data folder made by systemd is open to every user."""
    for suffix in ("", "-wal", "-shm"):
        with suppress(OSError):
            Path(f"{sqlite_file}{suffix}").chmod(0o600)


def _migrate() -> None:
    executor = MigrationExecutor(connection)
    known = executor.loader.graph.nodes
    ours = {app for app, _ in known}
    if any(
        app in ours and (app, name) not in known for app, name in executor.loader.applied_migrations
    ):
        raise CommandError("A later release of Baecha has upgraded this database. Install that.")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", interactive=False, verbosity=0)


def _drop_outdated_pictures() -> None:
    """By the files' times and not the release number, which a checkout seldom changes."""
    root = settings.PACKAGE.parent
    drawers = [("planning", "*.py"), ("templates", "*.html"), ("baecha", "*.mo")]
    changed = max(f.stat().st_mtime for top, name in drawers for f in (root / top).rglob(name))
    stamp = changed, settings.MAP_TILE_URL, settings.MAP_ATTRIBUTION
    if cache.get("code") != stamp:
        cache.clear()
        cache.set("code", stamp, timeout=None)
