"""A key's rate limit. The database counts, so the limit holds across processes and machines."""

import math
from datetime import timedelta

from django.conf import settings
from django.db.models import Case, F, Q, Value, When
from django.utils import timezone

from companies.partners.models import ApiKey

WINDOW = timedelta(minutes=1)


def count_request(key: ApiKey) -> int:
    """Zero if the request may go ahead, or else the seconds until one may."""
    now, row = timezone.now(), ApiKey._base_manager.filter(pk=key.pk)
    lapsed = Q(window_opened_at=None) | Q(window_opened_at__lte=now - WINDOW)
    # One statement both tests and counts, so two requests cannot share the last place.
    if row.filter(lapsed | Q(window_requests__lt=settings.API_REQUESTS_PER_MINUTE)).update(
        last_used_at=now,
        window_requests=Case(When(lapsed, then=1), default=F("window_requests") + 1),
        window_opened_at=Case(When(lapsed, then=Value(now)), default=F("window_opened_at")),
    ):
        return 0
    opened = row.values_list("window_opened_at", flat=True).first() or now
    return max(1, math.ceil((opened + WINDOW - timezone.now()).total_seconds()))
