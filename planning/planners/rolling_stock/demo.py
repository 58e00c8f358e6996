"""A small railway with a defect, and two weeks of approved rosters."""

from datetime import timedelta

from depots.workshops.weeks import days_between
from fleet.maintenance import requests
from fleet.models import Vehicle
from planning.desks import DemoCompanies, Work
from planning.planners.rolling_stock.planner import PLANNER
from planning.planners.rolling_stock.sample import sample_railway
from registers.services import load as load_tables


def load(demo: DemoCompanies) -> None:
    with demo.company("demo-rail") as actor:
        today = actor.company.today()
        first = today - timedelta(days=2)  # So that there are days to confirm.
        load_tables(actor, sample_railway(first))
        vehicle = Vehicle.objects.get(code="EX-05")
        repair = vehicle.type.rules.get(code="repair")
        requests.report(
            actor,
            vehicle,
            "Coach 4: a door closes slowly.",
            True,
            today + timedelta(days=9),
            repair,
        )
        work = Work(tuple(days_between(first, first + timedelta(days=13))))
        demo.plan(
            actor, PLANNER.kind, work, {"min_turn_minutes": "15"}, time_limit=15, then="approve"
        )
