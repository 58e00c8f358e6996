"""What charter requests put on the home page."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta

from django.db.models import F
from django.utils import formats
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from companies.actors import Actor
from companies.navigation import Attention, Link
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import TO_PLAN, CharterRequest, Status
from planning.planners.charter.rides import unserved_days

SHOWN = 8
DAYS_AHEAD = 7


def cards(actor: Actor) -> Iterator[Attention]:
    company, today = actor.company, actor.company.today()
    new = (
        CharterRequest.objects.filter(status=Status.RECEIVED)
        .exclude(last_day__lt=today)
        .select_related("customer", "company")
        .order_by(F("first_day").asc(nulls_last=True), "pk")
    )
    yield Attention(
        _("New charter requests"),
        [
            Link(
                " · ".join(map(str, filter(None, [request, request.customer]))),
                request.get_absolute_url(),
                formats.date_format(request.first_day) if request.first_day else _("No date yet"),
            )
            for request in new[:SHOWN]
        ],
        Link(_("All new requests"), f"{company.url('charter_requests')}?status=received"),
        urgent=True,
    )

    last = today + timedelta(DAYS_AHEAD - 1)
    accepted = with_rides(between(today, last, TO_PLAN))
    waiting = Counter(day for request in accepted for day in unserved_days(request))
    yield Attention(
        _("Accepted charters with no bus yet"),
        [
            Link(
                formats.date_format(day),
                company.url("charter_day", day),
                ngettext("%(count)s request", "%(count)s requests", count) % {"count": count},
            )
            for day, count in sorted(waiting.items())
            if today <= day <= last
        ],
    )
