"""Inserts many rows. Most of bulk_create's time goes into compiling SQL for each cell anew."""

from collections.abc import Sequence
from typing import Any

from django.db import connections, models, router

from companies.models import CompanyOwned
from companies.models.owned import check_companies

ROWS_PER_INSERT = 2000
_AS_THEY_ARE = (str, int, float, type(None))
_PLAIN_FIELDS = (
    models.CharField,
    models.TextField,
    models.IntegerField,
    models.FloatField,
    models.ForeignKey,
)


def insert(records: Sequence[CompanyOwned]) -> None:
    """As `bulk_create`, for records of one model whose foreign keys point at saved rows."""
    if not records:
        return
    model = type(records[0])
    connection = connections[router.db_for_write(model)]
    check_companies(records)
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    rows = list(zip(*(_column(field, records, connection) for field in fields), strict=True))
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    into = f"INSERT INTO {quote(model._meta.db_table)} ({columns})"
    marks = f"({', '.join(['%s'] * len(fields))})"
    size = min(ROWS_PER_INSERT, connection.ops.bulk_batch_size(fields, records))
    with connection.cursor() as cursor:
        for start in range(0, len(rows), size):
            batch = rows[start : start + size]
            cursor.execute(
                f"{into} VALUES {', '.join([marks] * len(batch))} "
                f"RETURNING {quote(str(model._meta.pk.column))}",
                [value for row in batch for value in row],
            )
            # Keys rise in the order of insertion, whatever order they are returned in.
            keys = sorted(cursor.fetchall())
            for record, (pk,) in zip(records[start : start + size], keys, strict=True):
                record.pk = pk
                record._state.adding, record._state.db = False, connection.alias


def _column(field: Any, records: Sequence[CompanyOwned], connection: Any) -> list[Any]:
    values = [field.pre_save(record, True) for record in records]
    if isinstance(field, _PLAIN_FIELDS) and all(type(value) in _AS_THEY_ARE for value in values):
        return values
    return [field.get_db_prep_save(value, connection) for value in values]
