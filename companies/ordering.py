"""Natural sort order (1, 2, 10) in the database. For showing: plans keep their rows' own order."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeVar

from django.contrib.admin.utils import get_fields_from_path
from django.core.exceptions import FieldDoesNotExist
from django.db import models

from sheets.ordering import DIGITS, natural_key

RowsT = TypeVar("RowsT", bound=models.QuerySet[Any, Any])


class NaturalKey(models.Func):
    """`sheets.ordering.natural_key` of a text."""

    function = "natural_key"
    output_field = models.TextField()

    def as_postgresql(self, compiler: Any, connection: Any, **context: Any) -> Any:
        # Each number gets too many zeros and is then cut to length. An ICU collation would need
        # a server built with ICU, and would order the rest otherwise than SQLite.
        padded = rf"regexp_replace(lower(%(expressions)s), '[0-9]+', '{'0' * DIGITS}\&', 'g')"
        template = rf"""regexp_replace({padded}, '0*([0-9]{{{DIGITS}}})', '\1', 'g') COLLATE "C" """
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


def teach_sqlite(connection: Any, **signal: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function(NaturalKey.function, 1, _key, deterministic=True)


@lru_cache(maxsize=4096)  # A long list names the same few routes and places again and again.
def _key(text: str | None) -> str | None:
    return text and natural_key(text)


def _is_text(model: type[models.Model], path: str) -> bool:
    try:
        field = get_fields_from_path(model, path)[-1]
    except FieldDoesNotExist:  # "pk", or an annotation.
        return False
    return isinstance(field, models.CharField | models.TextField) and not field.choices
