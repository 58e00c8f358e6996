"""Answers that are slow to work out, kept until the audit log says that the data has changed."""

from collections.abc import Callable
from typing import TypeVar

from django.core.cache import cache
from django.utils.translation import get_language

from companies.models import AuditEvent, Company

AnswerT = TypeVar("AnswerT")

# PostgreSQL may commit an event after a later one, so an answer can miss a change for this long.
TRUSTED_FOR_SECONDS = 600


def until_changed(
    company: Company,
    name: str,
    work_out: Callable[[], AnswerT],
    matters: Callable[[str], bool] = lambda action: True,
) -> AnswerT:
    """For showing, never for deciding. `matters` says which of the log's actions end it."""
    key = f"until-changed:{company.pk}:{get_language()}:{name}"
    events = AuditEvent.objects.filter(company=company)
    kept: tuple[int, AnswerT] | None = cache.get(key)
    if kept:
        since = events.filter(pk__gt=kept[0]).order_by().values_list("action", flat=True)
        if not any(map(matters, since.distinct())):
            return kept[1]
    last_event = events.values_list("pk", flat=True).first() or 0
    answer = work_out()
    cache.set(key, (last_event, answer), TRUSTED_FOR_SECONDS)
    return answer
