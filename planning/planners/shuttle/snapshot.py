"""The stored schools, their demand and the buses as a plan's input tables."""

from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from depots.ground import ground_for
from planning.bookings import bus_absences
from planning.buses import DEPOT_RUN_ALLOWANCE, chosen_buses, only_of
from planning.desks import Work
from planning.planners.shuttle.planner import PLANNER
from planning.planners.shuttle.registers import DEMANDS, SCHOOLS
from sheets.tables import Book


def school_book(company: Company, work: Work) -> Book:
    codes = work.selection.get("schools")
    chosen = {"school__code__in": codes} if codes else {}
    students = [register.sheet(company, **chosen) for register in DEMANDS]
    attended = {school for sheet in students for school in sheet.values("school")}
    schools = SCHOOLS.sheet(company, place__code__in=attended)
    if not schools:
        raise Refusal(_("No students go to these schools. Add their demand first."))
    buses = chosen_buses(company, work.selection)
    start = max(0, min(schools.values("earliest")) - DEPOT_RUN_ALLOWANCE)
    end = max(schools.values("latest")) + DEPOT_RUN_ALLOWANCE
    away = only_of(buses, bus_absences(company, PLANNER.kind, work, start, end))
    sheets = [*students, schools, buses, away]
    return {sheet.table.name: sheet for sheet in sheets} | ground_for(company, sheets)
