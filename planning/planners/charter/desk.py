"""Charter plans from a company's stored requests and buses."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Company
from companies.navigation import Link
from fleet.registers import BUSES
from planning.buses import BusDesk
from planning.contents import contents_of
from planning.desks import Taken, Work
from planning.models import Version
from planning.planners.charter import rides, tours
from planning.planners.charter.forms import DayForm
from planning.planners.charter.models import CharterRequest
from planning.planners.charter.snapshot import day_book
from sheets.faults import BadInput
from sheets.tables import Book, Sheet

TOUR_TABLES = ("held_buses", "barred_buses")


class CharterDesk(BusDesk):
    work_form = DayForm

    def missing(self, company: Company) -> Sequence[Link]:
        links = []
        if not BUSES.records(company).exists():
            links.append(
                Link(_("Buses"), BUSES.url(company), _("Your own, and those you can hire."))
            )
        if not CharterRequest.objects.exists():
            url = company.url("charter_requests")
            links.append(Link(_("Charter requests"), url, _("Enter or import them.")))
        return links

    def snapshot(self, company: Company, work: Work) -> Book:
        return day_book(company, work)

    def relevant(self, version: Version, now: Book) -> Book:
        """Approving a neighbouring day holds tours to buses, which a plan may already obey."""
        then, now = contents_of(version).inputs, super().relevant(version, now)
        changed = [now[name] for name in TOUR_TABLES if now[name].rows != then[name].rows]
        if changed and not self._broken_under(version, changed):
            return {**now, **{name: then[name] for name in TOUR_TABLES}}
        return now

    def objections(self, version: Version) -> Sequence[str]:
        contents = contents_of(version)
        if version.selection is None or not any(job.stint.on_tour for job in contents.case.jobs):
            return ()
        try:
            now = self.snapshot(version.company, Work.of(version))
        except Refusal:
            return ()  # The approver is shown that the inputs are gone.
        if not self._broken_under(version, [now[name] for name in TOUR_TABLES]):
            return ()
        return [
            _(
                "A tour in it would not keep one bus over its days. "
                "Plan this day again, with today's data."
            )
        ]

    def _broken_under(self, version: Version, sheets: Sequence[Sheet]) -> bool:
        contents = contents_of(version)
        try:
            case = self.planner.prepare(contents.inputs.with_sheets(*sheets))
        except BadInput:
            return True
        return bool(self.planner.check(case, contents.results).broken)

    def reservations(self, company: Company, since: datetime, until: datetime) -> Iterable[Taken]:
        return tours.reservations(company, since, until)

    def took_effect(self, actor: Actor, version: Version, replaced: Sequence[Version]) -> None:
        rides.record_rides(actor, version)

    def was_retired(self, actor: Actor, version: Version) -> None:
        rides.settle_day(actor, version.plan.first_day)

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        return [Link(_("Day board"), actor.company.url("charter_day", version.plan.first_day))]


DESK = CharterDesk("charter")
