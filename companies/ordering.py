"""Natural sort order (1, 2, 10) in the database. For showing: plans keep their rows' own order."""

import logging
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeVar

from django.contrib.admin.utils import get_fields_from_path
from django.core.exceptions import FieldDoesNotExist
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connections, models, transaction

from sheets.ordering import natural_key

logger = logging.getLogger(__name__)

RowsT = TypeVar("RowsT", bound=models.QuerySet[Any, Any])
_CREATE_COLLATION = "CREATE COLLATION IF NOT EXISTS natural_order"


class NaturalKey(models.Func):
    """On SQLite, `sheets.ordering.natural_key` of a text."""

    function = "natural_key"
    output_field = models.TextField()

    def as_postgresql(self, compiler: Any, connection: Any, **context: Any) -> Any:
        """The same key by regular expressions takes seconds for 50,000 rows."""
        template = "(%(expressions)s COLLATE natural_order)"
        return self.as_sql(compiler, connection, template=template, **context)


def in_natural_order(rows: RowsT, *order: str) -> RowsT:
    """Takes what `order_by` takes."""
    return rows.order_by(*natural_order(rows.model, order))


def natural_order(model: type[models.Model], order: Iterable[Any]) -> list[Any]:
    """Each text field is preceded by its key, and itself parts 07 from 7. The rest is unchanged."""
    terms = []
    for term in order:
        if isinstance(term, str) and _is_text(model, path := term.removeprefix("-")):
            terms.append(models.OrderBy(NaturalKey(path), descending=path != term))
        terms.append(term)
    return terms


def install_function(connection: Any, **signal: Any) -> None:
    """For each new connection."""
    if connection.vendor == "sqlite":
        connection.connection.create_function(NaturalKey.function, 1, _key, deterministic=True)


def install_collation(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    """After every `migrate`."""
    if connections[using].vendor != "postgresql":
        return
    with connections[using].cursor() as cursor:
        try:
            with transaction.atomic(using):
                cursor.execute(f"{_CREATE_COLLATION} (provider = icu, locale = 'und-u-kn-true')")
        except DatabaseError as error:
            logger.warning("Without ICU in PostgreSQL, lists sort 10 before 2: %s", error)
            cursor.execute(f'{_CREATE_COLLATION} FROM "C"')


@lru_cache(maxsize=4096)  # A long list names the same few routes and places again and again.
def _key(text: str | None) -> str | None:
    return text and natural_key(text)


def _is_text(model: type[models.Model], path: str) -> bool:
    try:
        field = get_fields_from_path(model, path)[-1]
    except FieldDoesNotExist:  # "pk", or an annotation.
        return False
    return isinstance(field, models.CharField | models.TextField) and not field.choices
