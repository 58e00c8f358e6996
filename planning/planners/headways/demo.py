"""The demo's route: two weeks of simulated taps, as a Korean fare system would export them."""

from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from companies.actors import Actor
from planning.desks import DemoCompanies, Work
from registers.services import load as load_tables
from sheets.tables import Sheet
from smartcard.importing import import_simulated
from smartcard.simulation import Simulation, korean_csv, with_faults
from smartcard.weeks import days_like
from timetables.tables import ROUTES

SIMULATION = Simulation("Simulated", runs=72, riders=2000, seed=143)
FAULTS_OF_EACH_KIND = 12


def load(demo: DemoCompanies) -> None:
    with demo.company() as planner:
        today = planner.company.today()
        monday = today + timedelta(days=7 - today.weekday())
        _import_taps(planner, days_like((today - timedelta(n) for n in range(1, 15)), [monday]))
        week = tuple(monday + timedelta(days=n) for n in range(5))
        demo.plan(planner, "headways", Work(week, SIMULATION.route), time_limit=20, then="approve")


def _import_taps(planner: Actor, days: list[date]) -> None:
    route = ROUTES.row(route_id=SIMULATION.route, name="Riverside loop")
    load_tables(planner, {**SIMULATION.tables(), ROUTES.name: Sheet(ROUTES, [route])})
    taps = pl.concat(SIMULATION.day(day, number).taps for number, day in enumerate(days))
    with TemporaryDirectory() as folder:
        path = Path(folder, "simulated-taps.csv")
        path.write_bytes(korean_csv(with_faults(taps, FAULTS_OF_EACH_KIND)).encode("cp949"))
        import_simulated(planner, path)
