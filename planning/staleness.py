"""Has the company's data moved on since a version's snapshot?"""

import logging
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial

from django.core.cache import cache
from django.db import models, transaction
from django.db.models import QuerySet
from django.utils import timezone

from companies.actors import Refusal
from companies.caching import until_changed
from companies.middleware import working_for
from companies.models import AuditEvent
from companies.queues import queue_short
from planning.contents import contents_of
from planning.desks import get_desk
from planning.differences import TableChanges, table_changes
from planning.models import Version
from sheets.faults import BadInput

logger = logging.getLogger(__name__)

_BOOKING_OR_FREEING_BUSES = ("version.approved", "version.superseded")
# Other events about these things change no planner's input.
_HARMLESS = (
    "run.",
    "version.",
    "upload.",
    "member.",
    "invitation.",
    "key.",
    "partner.",
    "token.",
    "webhook.",
    "delivery.",
)


@dataclass(frozen=True)
class InputChanges:
    tables: list[TableChanges] = field(default_factory=list)
    source_gone: str = ""  # Why the same inputs can no longer be taken at all.

    def __bool__(self) -> bool:
        return bool(self.tables or self.source_gone)


def changes_since(version: Version) -> InputChanges:
    """Only those that bear on what is left of it."""
    if version.selection is None:
        return InputChanges()
    desk = get_desk(version.plan.kind)
    try:
        now = desk.relevant(version, desk.snapshot_for(version))
    except (Refusal, BadInput) as error:
        return InputChanges(source_gone=str(error))
    return InputChanges(table_changes(contents_of(version).inputs.sheets, now))


def last_known_changes(version: Version) -> InputChanges:
    """For looking at, not for approving: worked out again only once the audit log has grown."""
    name = f"changes:{version.pk}:{version.inputs_file}:{version.company.today()}"
    return until_changed(version.company, name, partial(changes_since, version), _may_change_inputs)


def doubt_after(event: AuditEvent, target: models.Model | None) -> None:
    """Listens to the audit log. Taking snapshots is slow, so a worker settles the doubt."""
    if not _may_change_inputs(event.action):
        return
    trusted = _current().filter(company=event.company_id, staleness_unknown=False)
    if trusted.update(staleness_unknown=True):
        queue_short(settle_doubts)


def settle_doubts() -> None:
    doubted = _current().filter(staleness_unknown=True)
    for version in doubted.select_related("plan", "company").defer("findings"):
        row = Version._base_manager.filter(pk=version.pk)
        # Cleared first, so that a change made while we look raises the doubt again. A change
        # that is not yet committed found the doubt raised already, so we wait for it.
        with transaction.atomic():
            version.company.lock()
            if not row.filter(staleness_unknown=True).update(staleness_unknown=False):
                continue
        try:
            with working_for(version.company):
                row.update(stale=bool(changes_since(version)))
        except Exception:
            logger.exception("Version %s could not be compared with today's data", version.pk)
            row.update(staleness_unknown=True)  # For the next sweep.


def doubt_the_stale() -> None:
    """Once an hour, since what made a version stale may now lie in its past."""
    if cache.add("doubted-the-stale", True, timeout=3600):
        _current().filter(stale=True).update(staleness_unknown=True)


def _may_change_inputs(action: str) -> bool:
    return action in _BOOKING_OR_FREEING_BUSES or not action.startswith(_HARMLESS)


def _current() -> QuerySet[Version]:
    yesterday = timezone.now().date() - timedelta(days=1)  # Still today in some time zones.
    return Version._base_manager.filter(
        state=Version.State.APPROVED, selection__isnull=False, plan__last_day__gte=yesterday
    )
