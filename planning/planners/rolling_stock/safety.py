"""Can a version's remaining work still be run, now that more is known than when it was made?"""

from collections.abc import Iterator
from datetime import date

from django.utils import formats, timezone
from django.utils.translation import gettext as _

from companies.actors import Refusal
from planning.bookings import seconds_into
from planning.contents import contents_of
from planning.models import Version
from planning.planners.interface import BrokenRule
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.planners.rolling_stock.planned import KIND
from planning.planners.rolling_stock.planner import PLANNER
from planning.planners.rolling_stock.results import read_tasks
from planning.planners.rolling_stock.snapshot import roster_tables
from planning.planners.rolling_stock.verdict import worded
from sheets.faults import BadInput
from solvers.rolling_stock.check import check

LIMITS = ("max_km", "max_days")
UNAVAILABLE = ("absent", "deadline")


def dangers_ahead(version: Version) -> dict[str, str]:
    """In words, the first "limit" passed, trainset "unavailable" and slot "overbooked"."""
    days = version.plan.days
    confirmed = ConfirmedDay.objects.filter(kind=KIND, day__in=days).order_by("-day").first()
    left = [day for day in days if confirmed is None or day > confirmed.day]
    if version.selection is None or not left:
        return {}
    dangers: dict[str, str] = {}
    for broken in _broken_ahead(version, left[0], left[-1]):
        if broken.rule in LIMITS:
            danger = "limit"
            words = _(
                "By the counters as they stand now: %(finding)s Make a new plan from %(day)s."
            )
        else:
            danger = "overbooked" if broken.rule == "capacity" else "unavailable"
            words = _("%(finding)s Plan again, with today's data.")
        facts = {"finding": broken.message, "day": formats.date_format(left[0])}
        dangers.setdefault(danger, words % facts)
    return dangers


def _broken_ahead(version: Version, first: date, last: date) -> Iterator[BrokenRule]:
    company, contents = version.company, contents_of(version)
    try:
        period = {"first_day": first.isoformat(), "last_day": last.isoformat()}
        case = PLANNER.prepare(PLANNER.inputs(roster_tables(company, first, last), period))
    except (Refusal, BadInput):
        return  # The version is then stale, which its approver must acknowledge.
    now = seconds_into(company, first, timezone.now())
    # Work that was held fixed may name a trainset that has failed. The version warns of that.
    fixed_until = contents.inputs.settings["fixed_until"]
    held = max(now, case.horizon.second(fixed_until)) if fixed_until else now
    counts_from = dict.fromkeys(LIMITS, now) | dict.fromkeys((*UNAVAILABLE, "capacity"), held)
    plan, _gone = read_tasks(case, contents.results["tasks"])
    for fault in check(case.problem, plan).violations:
        starts = [case.problem.routings[job].start for job in fault.jobs]
        if fault.rule == "capacity":
            starts = [case.problem.slots[int(fault.amounts["slot"])].start]
        if fault.rule in counts_from and any(start >= counts_from[fault.rule] for start in starts):
            yield worded(case, fault)
