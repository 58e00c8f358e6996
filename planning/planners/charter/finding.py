"""Reading requests, in a fixed number of queries, and who may see which."""

from collections.abc import Iterable
from datetime import date

from django.db.models import Prefetch, QuerySet

from companies.actors import Actor
from companies.models import Role
from companies.partners.actors import partner_of
from planning.planners.charter.models import CharterRequest, RequestLeg, Ride


def with_legs() -> QuerySet[CharterRequest]:
    legs = RequestLeg.objects.select_related("from_place", "to_place")
    return CharterRequest.objects.select_related("customer", "partner", "company").prefetch_related(
        Prefetch("legs", legs)
    )


def with_rides(requests: QuerySet[CharterRequest]) -> QuerySet[CharterRequest]:
    return requests.prefetch_related(Prefetch("rides", Ride.objects.select_related("day")))


def requests_for(actor: Actor) -> QuerySet[CharterRequest]:
    """All that the actor may see, ready for `terms` and `scheduled_legs`."""
    requests = with_rides(with_legs()).filter(company=actor.company)
    if partner := partner_of(actor):
        return requests.filter(partner=partner)
    actor.require(Role.VIEWER)
    return requests


def between(first: date, last: date, statuses: Iterable[str]) -> QuerySet[CharterRequest]:
    """Those that may need a bus then. `terms.days` says which do."""
    found = with_legs().filter(first_day__lte=last, last_day__gte=first, status__in=statuses)
    return found.order_by("pk")
