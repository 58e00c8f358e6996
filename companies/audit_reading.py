"""The audit log as people read it: an event field by field, and many events as a file."""

import csv
import io
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from companies.models import AuditEvent, Company
from sheets.guards import guard
from sheets.tables import Kind

WORDS = ("actor_name", "channel", "action", "target_type", "target_id", "target_name")


@dataclass(frozen=True)
class FieldChange:
    name: str
    before: str
    after: str


def field_changes(event: AuditEvent) -> list[FieldChange]:
    return list(_changes(event.before, event.after))


def _changes(before: Any, after: Any, *path: object) -> Iterator[FieldChange]:
    """Goes down to single values, but a file's row that came or went stays on one line."""
    old, new = _parts(before), _parts(after)
    whole_row = path and isinstance(path[-1], int) and not (old and new)
    if (old or new) and not whole_row:
        for key in old | new:
            yield from _changes(old.get(key), new.get(key), *path, key)
    elif _shown(before) or _shown(after):
        yield FieldChange(" › ".join(map(str, path)), _shown(before), _shown(after))


def _parts(value: Any) -> dict[Any, Any]:
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        return dict(enumerate(value, 1))
    return value if isinstance(value, dict) else {}


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return " · ".join(f"{key}: {_shown(part)}" for key, part in value.items() if _shown(part))
    return value if isinstance(value, str) else "" if value == [] else _json(value)


def export(company: Company, events: QuerySet[AuditEvent]) -> StreamingHttpResponse:
    """A CSV file, oldest first. It is streamed, because the log only grows."""
    disposition = content_disposition_header(True, f"{company.slug}-audit-log.csv") or ""
    return StreamingHttpResponse(
        _lines(company, events.order_by("id")),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": disposition},
    )


def _lines(company: Company, events: QuerySet[AuditEvent]) -> Iterator[str]:
    yield "\ufeff" + _line(["at", *WORDS, "before", "after"])
    for at, before, after, *words in events.values_list("at", "before", "after", *WORDS).iterator():
        cells = [*words, _json(before), _json(after)]
        moment = at.astimezone(company.zone).isoformat(" ", "seconds")
        yield _line([moment, *(cell and guard(Kind.TEXT, cell) for cell in cells)])


def _line(cells: list[str]) -> str:
    text = io.StringIO(newline="")
    csv.writer(text).writerow(cells)
    return text.getvalue()


def _json(value: Any) -> str:
    return "" if value is None else json.dumps(value, ensure_ascii=False)
