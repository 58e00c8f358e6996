"""Would a version take a trainset past a limit, now that more of what really ran is known?"""

from django.utils import formats, timezone
from django.utils.translation import gettext as _

from companies.actors import Refusal
from planning.bookings import seconds_into
from planning.contents import contents_of
from planning.models import Version
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.planners.rolling_stock.planned import KIND
from planning.planners.rolling_stock.planner import PLANNER
from planning.planners.rolling_stock.snapshot import roster_tables
from planning.planners.rolling_stock.tasks import read_tasks
from planning.planners.rolling_stock.verdict import worded
from sheets.faults import BadInput
from solvers.rolling_stock.check import check


def limit_ahead(version: Version) -> str:
    """The first limit that work still to come would pass, in words, or nothing."""
    company, days = version.company, version.plan.days
    confirmed = ConfirmedDay.objects.filter(kind=KIND, day__in=days).order_by("-day").first()
    left = [day for day in days if confirmed is None or day > confirmed.day]
    if version.selection is None or not left:
        return ""
    try:
        period = {"first_day": left[0].isoformat(), "last_day": left[-1].isoformat()}
        case = PLANNER.prepare(PLANNER.inputs(roster_tables(company, left[0], left[-1]), period))
    except (Refusal, BadInput):
        return ""  # The version is then stale, which its approver must acknowledge.
    now = seconds_into(company, left[0], timezone.now())
    plan, _gone = read_tasks(case, contents_of(version).results["tasks"])
    for fault in check(case.problem, plan).violations:
        if (
            fault.rule in ("max_km", "max_days")
            and case.problem.routings[fault.jobs[0]].start > now
        ):
            facts = {"finding": worded(case, fault).message, "day": formats.date_format(left[0])}
            return (
                _("By the counters as they stand now: %(finding)s Make a new plan from %(day)s.")
                % facts
            )
    return ""
