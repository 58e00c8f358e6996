"""The feed of changes. An event is saved in the transaction of the change that it tells of."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet

from companies.models import AuditEvent, Company
from companies.partners.models import Partner, Scope
from planning.models import Run, Version
from planning.planners import KINDS
from planning.sharing.models import Event, Publication
from planning.sharing.plans import outline
from planning.sharing.rules import get_sharing

SCOPE_TO_READ = {
    Event.Type.PLAN_APPROVED: Scope.READ_PLANS,
    Event.Type.PLAN_SUPERSEDED: Scope.READ_PLANS,
    Event.Type.REQUEST_STATUS: Scope.READ_REQUESTS,
    Event.Type.REQUEST_CHANGED: Scope.READ_REQUESTS,
}

Subscriber = Callable[[Sequence[Event]], None]
_subscribers: list[Subscriber] = []


def subscribe(subscriber: Subscriber) -> None:
    """Has `subscriber(events)` called with each change's events, inside its transaction."""
    if subscriber not in _subscribers:
        _subscribers.append(subscriber)


def events_for(partner: Partner | None, scopes: Collection[str]) -> QuerySet[Event]:
    events = Event.objects.filter(partner=partner).select_related("company")
    readable = [kind for kind, scope in SCOPE_TO_READ.items() if scope in scopes]
    return events.filter(type__in=readable) if partner else events


@transaction.atomic
def announce(
    company: Company, event_type: str, data: dict[str, Any], partner_ids: Iterable[int] = ()
) -> None:
    """Tells the company's staff, and these partners."""
    # Events must commit in the order of their ids, or a cursor could pass one yet to appear.
    company.lock()
    events = Event.objects.bulk_create(
        Event(company=company, partner_id=reader, type=event_type, data=data)
        for reader in (None, *sorted(set(partner_ids)))
    )
    for subscriber in _subscribers:
        subscriber(events)


def follow_audit(event: AuditEvent, target: Model | None) -> None:
    match event.action, target:
        case "version.approved", Version() as version:
            _note_lost_days(version)
            _publish(version)
        case "version.superseded", Version() as version:
            _tell_of(version, Event.Type.PLAN_SUPERSEDED, [])
            Publication.objects.filter(version=version).delete()
        case "run.finished" | "run.failed" | "run.stopped", Run() as run:
            facts = Run.objects.values("id", "status", "version").get(pk=run.pk)
            announce(run.company, Event.Type.RUN_FINISHED, {**facts, "kind": run.plan.kind})
    for kind in KINDS:
        get_sharing(kind).follow_audit(event, target)


def days_of(version: Version) -> list[str]:
    return [held.day.isoformat() for held in version.days_in_force.all()]


def review_who_is_served(company: Company, kind: str) -> None:
    """For when a customer passes to another partner while its plans are in force."""
    current = Publication.objects.select_related("version__plan").filter(
        version__plan__kind=kind, version__plan__last_day__gte=company.today()
    )
    for publication in current:
        publication.served.set(get_sharing(kind).partners_served(publication.version))


def _publish(version: Version) -> None:
    publication = Publication.objects.create(
        company=version.company, version=version, iso_days=days_of(version)
    )
    publication.served.set(get_sharing(version.plan.kind).partners_served(version))
    _tell_of(version, Event.Type.PLAN_APPROVED, publication.iso_days)


def _note_lost_days(newcomer: Version) -> None:
    """A version that loses only some of its days stays approved, with no audit event."""
    plan = newcomer.plan
    neighbours = Publication.objects.select_related("version__plan").filter(
        version__plan__kind=plan.kind,
        version__plan__first_day__lte=plan.last_day,
        version__plan__last_day__gte=plan.first_day,
    )
    for publication in neighbours:
        if (left := days_of(publication.version)) != publication.iso_days:
            publication.iso_days = left
            publication.save(update_fields=["iso_days"])
            _tell_of(publication.version, Event.Type.PLAN_SUPERSEDED, left)


def _tell_of(version: Version, event_type: str, iso_days: list[str]) -> None:
    grants = Partner.objects.values_list("pk", "granted_kinds")
    served = Publication.objects.filter(version=version, served__isnull=False)
    readers = [pk for pk, kinds in grants if version.plan.kind in kinds]
    readers += served.values_list("served", flat=True)
    announce(version.company, event_type, outline(version, iso_days), readers)
