"""Cursor pagination. A cursor marks a row, so rows that come or go never shift a page."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from api.conventions.bodies import LARGEST_ID, Strict

USUAL_LIMIT, HIGHEST_LIMIT = 100, 1000


def cursor_at(position: int) -> str:
    return urlsafe_b64encode(position.to_bytes(9)).decode()


class CursorField(serializers.CharField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            position = int.from_bytes(urlsafe_b64decode(data))
        except (TypeError, ValueError):  # A repeated parameter comes as a list.
            position = -1
        if not 0 <= position <= LARGEST_ID or cursor_at(position) != data:
            raise serializers.ValidationError(_("This is not a cursor that was given out."))
        return position


class PageQuery(Strict):
    """A list's query. The further fields of a subclass are filters, by their `source`."""

    cursor = CursorField(required=False, help_text="The `next_cursor` of the page before.")
    limit = serializers.IntegerField(min_value=1, max_value=HIGHEST_LIMIT, default=USUAL_LIMIT)


@cache
def page_of(item: type[serializers.Serializer[Any]]) -> type[serializers.Serializer[Any]]:
    fields = {
        "results": item(many=True),
        "next": serializers.CharField(allow_null=True, help_text="The next page's address."),
        "next_cursor": serializers.CharField(allow_null=True),
    }
    name = item.__name__.removesuffix("Serializer")
    return type(f"{name}PageSerializer", (serializers.Serializer,), fields)


def paged(
    request: Request,
    query: dict[str, Any],
    records: QuerySet[Any],
    *,
    newest_first: bool = True,
    read: Callable[[QuerySet[Any]], Iterable[tuple[int, Any]]] | None = None,
) -> dict[str, Any]:
    """`read` gives the id and the item of each record, where the item is not the record."""
    filters = dict(query)
    limit, cursor = filters.pop("limit"), filters.pop("cursor", None)
    if cursor is not None:
        filters["pk__lt" if newest_first else "pk__gt"] = cursor
    window = records.filter(**filters).order_by("-pk" if newest_first else "pk")[: limit + 1]
    found = list(read(window)) if read else [(record.pk, record) for record in window]
    last = found[limit - 1][0] if len(found) > limit else None
    return _page(request, [item for _pk, item in found[:limit]], last)


def sliced(request: Request, query: dict[str, Any], items: Sequence[Any]) -> dict[str, Any]:
    """For what never changes, such as a version's rows."""
    start = query.get("cursor", 0)
    end = start + query["limit"]
    return _page(request, items[start:end], end if end < len(items) else None)


def _page(request: Request, results: Sequence[Any], last: int | None) -> dict[str, Any]:
    cursor = None if last is None else cursor_at(last)
    following = cursor and replace_query_param(request.build_absolute_uri(), "cursor", cursor)
    return {"results": results, "next": following, "next_cursor": cursor}
