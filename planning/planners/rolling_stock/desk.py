"""Rosters from a company's stored trainsets, routings and workshops."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, time
from typing import Any

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link
from fleet.maintenance.registers import RULES
from fleet.registers import TRAINSETS
from planning.contents import contents_of
from planning.desks import PUBLISHED_METHOD, BusTime, Desk, Scenarios, Work
from planning.models import Version
from planning.planners.rolling_stock.forms import PeriodForm
from planning.planners.rolling_stock.planned import KIND
from planning.planners.rolling_stock.registers import DATED_ROUTINGS, WEEKLY_ROUTINGS
from planning.planners.rolling_stock.safety import dangers_ahead
from planning.planners.rolling_stock.snapshot import roster_tables
from planning.relevance import for_its_places, only_changes_to
from registers.register import Register
from sheets.tables import Book, Row
from sheets.text import Text


class RollingStockDesk(Desk):
    work_form = PeriodForm
    work_settings = ("first_day", "last_day")
    repeats_daily = False
    scenarios = (
        PUBLISHED_METHOD,
        Scenarios(
            "look-ahead",
            Text("See what looking ahead costs"),
            [(Text("With no thought for the days after"), {"look_ahead_days": "0"})],
        ),
    )

    def missing(self, company: Company) -> Sequence[Link]:
        needed: tuple[tuple[list[Register[Any]], str, str], ...] = (
            ([TRAINSETS], _("Trainsets"), _("Each with its type, and where it stands.")),
            (
                [WEEKLY_ROUTINGS, DATED_ROUTINGS],
                _("Routings"),
                _("Enter or import them, or build them from a timetable."),
            ),
            (
                [RULES],
                _("Maintenance rules"),
                _("Then the counter readings and the workshop slots."),
            ),
        )
        return [
            Link(label, registers[0].url(company), detail)
            for registers, label, detail in needed
            if not any(register.records(company).exists() for register in registers)
        ]

    def snapshot(self, company: Company, work: Work) -> Book:
        return roster_tables(company, min(work.days), max(work.days))

    def relevant(self, version: Version, now: Book) -> Book:
        """Where all is covered, an idle trainset does not matter, nor an absence between tasks."""
        if version.summary.verdict.uncovered:
            return now
        contents, midnight = contents_of(version), datetime.combine(version.plan.first_day, time())
        work = {duty.vehicle: duty.activities for duty in contents.duties if duty.activities}

        def meets_a_task(absence: Row) -> bool:
            starts, ends = (
                ((absence[end] or datetime.max) - midnight).total_seconds()
                for end in ("starts", "ends")
            )
            return any(
                starts < it.end and it.start < ends for it in work.get(absence["vehicle_id"], ())
            )

        tests = dict.fromkeys(
            ("trainsets", "maintenance_state"), lambda row: row["trainset_id"] in work
        ) | {"absences": meets_a_task}
        book = {**now} | {n: only_changes_to(contents.inputs[n], now[n], tests[n]) for n in tests}
        stands = {row["place_id"] for row in now["trainsets"] if row["trainset_id"] in work}
        return for_its_places(version, book, ignoring="trainsets", also=stands)

    def settings_for(self, work: Work) -> Mapping[str, str]:
        return {"first_day": min(work.days).isoformat(), "last_day": max(work.days).isoformat()}

    def bus_times(self, version: Version) -> Iterable[BusTime]:
        return ()

    def objections(self, version: Version) -> Sequence[str]:
        return list(dangers_ahead(version).values())

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        if version.state != Version.State.APPROVED or not actor.may_plan:
            return ()
        return [
            Link(_("Confirm what ran"), actor.company.url("confirm-days")),
            Link(_("Report a defect"), actor.company.url("maintenance-report")),
        ]


DESK = RollingStockDesk(KIND)
