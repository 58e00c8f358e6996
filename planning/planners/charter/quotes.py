"""Can we take this job? The answer stores nothing."""

from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Company, Role
from planning.bookings import seconds_into
from planning.contents import contents_of
from planning.desks import Work
from planning.differences import table_changes
from planning.models import Version
from planning.planners.charter.days import usual_buses, working_versions
from planning.planners.charter.fitting import Draft, Option, drafted, keeping_to, options
from planning.planners.charter.models import CharterRequest, Status
from planning.planners.charter.snapshot import day_book
from planning.sources import from_company, from_version
from solvers.control import Stop

SECONDS = 1.5  # Reading, checking and drawing the page must fit in the rest of two.


@dataclass(frozen=True)
class Quote:
    day: date
    version: Version | None  # None where the day has no plan, and a trial one stood in.
    options: list[Option]  # The first moves the fewest jobs.
    cut_short: bool  # Whether time ran out, so that a way to hire less may have been missed.


def quote(actor: Actor, request: CharterRequest, day: date) -> Quote:
    """What a received request would take on one of its days. Raises Refusal or BadInput."""
    actor.require(Role.PLANNER)
    stop, company = Stop(SECONDS), actor.company
    if request.status != Status.RECEIVED or day not in request.terms.days:
        raise Refusal(_("Only a new request can be tried, on one of its own days."), "wrong_state")
    version = working_versions([day]).get(day)
    now = past_of(company, day) if version else None
    if version is None:
        source = from_company(company, "charter", Work((day,), selection=usual_buses()))
        without = drafted(
            source.inputs.with_settings(method="best"), stop.within(stop.remaining / 2)
        )
    else:
        source, contents = from_version(version, todays_data=True), contents_of(version)
        stored = {n: s for n, s in source.inputs.sheets.items() if n != "earlier_assignments"}
        if table_changes(contents.inputs.sheets, stored):
            # What else has changed since is not this request's cost.
            mended = keeping_to(source.inputs, contents.results, now, spare_hiring=False)
            without = drafted(mended, stop.within(stop.remaining / 3))
        else:
            without = Draft.of(contents.case, contents.results)
    inputs = source.inputs.with_sheets(*day_book(company, source.work, request).values())
    found = options(without, inputs, request.code, now, stop)
    return Quote(day, version, found, stop.due())


def past_of(company: Company, day: date) -> int | None:
    """The seconds of that day that have gone by, if it has begun."""
    gone = seconds_into(company, day, timezone.now())
    return gone if gone > 0 else None
