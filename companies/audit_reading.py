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
    before, after = dict(_leaves(event.before)), dict(_leaves(event.after))
    return [FieldChange(name, before.get(name, ""), after.get(name, "")) for name in before | after]


def _leaves(value: Any, *path: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        value = dict(enumerate(value, 1))
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, *path, key)
    elif value not in (None, "", []):
        yield " › ".join(map(str, path)), value if isinstance(value, str) else _json(value)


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
