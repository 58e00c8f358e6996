"""Triggers by which the database refuses to change or delete an audit event.

They are put in place after every `migrate`, not by a migration: SQLite drops a table's triggers
whenever a later migration rebuilds it. Adding rows stays allowed, so a backup loads into an empty
database as it is.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, transaction

TABLE = "companies_auditevent"
REFUSAL = "'The audit log is append-only.'"

_SQLITE_TRIGGERS = {
    "audit_no_update": f"BEFORE UPDATE ON {TABLE}",
    "audit_no_delete": f"BEFORE DELETE ON {TABLE}",
    # INSERT OR REPLACE deletes without firing the trigger above.
    "audit_no_replace": f"BEFORE INSERT ON {TABLE} WHEN NEW.id IN (SELECT id FROM {TABLE})",
}
_CREATE = {
    "sqlite": [
        f"CREATE TRIGGER {name} {when} BEGIN SELECT RAISE(ABORT, {REFUSAL}); END"
        for name, when in _SQLITE_TRIGGERS.items()
    ],
    "postgresql": [
        "CREATE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = {REFUSAL}; END $$",
        f"CREATE TRIGGER audit_no_change BEFORE UPDATE OR DELETE ON {TABLE} "
        "FOR EACH ROW EXECUTE FUNCTION audit_refuse()",
        f"CREATE TRIGGER audit_no_truncate BEFORE TRUNCATE ON {TABLE} "
        "EXECUTE FUNCTION audit_refuse()",
    ],
}
_DROP = {
    "sqlite": [f"DROP TRIGGER IF EXISTS {name}" for name in _SQLITE_TRIGGERS],
    "postgresql": ["DROP FUNCTION IF EXISTS audit_refuse() CASCADE"],
}


def install(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    if TABLE in connections[using].introspection.table_names():
        _execute(using, _DROP, _CREATE)


@contextmanager
def lifted(using: str = DEFAULT_DB_ALIAS) -> Iterator[None]:
    """For emptying the whole database, as before a restore."""
    _execute(using, _DROP)
    try:
        yield
    finally:
        install(using)


def _execute(using: str, *scripts: dict[str, list[str]]) -> None:
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        for script in scripts:
            for statement in script[connection.vendor]:
                cursor.execute(statement)
