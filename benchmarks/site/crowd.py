"""Fills an install with companies, and has people click through it."""

import random
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from benchmarks.site.install import wait_for
from benchmarks.site.people import Browser, found_company, timetable
from companies import background
from companies.actors import Actor
from companies.middleware import working_for
from companies.storage import on_disk
from depots.registers import PLACES
from planning import sources
from planning.desks import Work
from planning.models import Run, Version
from planning.planners import get_planner
from planning.runs import start_run
from planning.versions import add_version, plan_for
from timetables.registers import TRIPS
from timetables.storing import store_timetable

DAY = date(2099, 1, 5)
VERSIONS_A_PLAN = 10
SMALL_TIMETABLE = 200


@dataclass(frozen=True)
class Office:
    actor: Actor
    pages: dict[str, list[str]]  # Addresses, by the kind of page.


class Visit(NamedTuple):
    page: str
    status: int
    seconds: float


def fill(companies: int, trips: int, versions: int) -> list[Office]:
    """The first company is the large one."""
    sizes = [(trips, versions)] + [(SMALL_TIMETABLE, 3)] * (companies - 1)
    started = [_start(found_company(f"company-{n}"), size[0]) for n, size in enumerate(sizes)]
    return [_office(*begun, size[1]) for begun, size in zip(started, sizes, strict=True)]


@contextmanager
def solving(office: Office) -> Iterator[None]:
    actor = office.actor
    with working_for(actor.company):
        upload = sources.accept_upload(actor, "blocks", timetable(3000), DAY)
        source = sources.from_upload(upload).with_settings({"max_duty_minutes": "420"})
        run = start_run(actor, source, time_limit=3600)
        running = Run.objects.filter(pk=run.pk, status="running")
        wait_for(running.exists, "the solve to start")
        yield
        if not running.exists():
            raise RuntimeError("The solve ended before the measuring did.")
        background.cancel(actor, run)


def browse(
    offices: Sequence[Office], port: int, users: int, pause: float, seconds: float
) -> list[Visit]:
    """Half of the users are in the large company."""
    seats = [offices[0 if user % 2 else user % len(offices)] for user in range(2, users + 2)]
    browsers = [Browser(office.actor) for office in seats]
    end = time.monotonic() + seconds

    def click_around(user: int) -> list[Visit]:
        draw, visits = random.Random(user), []
        while time.monotonic() < end:
            time.sleep(draw.uniform(0, 2 * pause))
            page, addresses = draw.choice(list(seats[user].pages.items()))
            asked = time.monotonic()
            status = browsers[user].ask(port, draw.choice(addresses)).status
            visits.append(Visit(page, status, time.monotonic() - asked))
        return visits

    with ThreadPoolExecutor(users) as threads:
        return [visit for visits in threads.map(click_around, range(users)) for visit in visits]


def tally(visits: Sequence[Visit]) -> Iterator[tuple[object, ...]]:
    by_page = defaultdict(list)
    for visit in sorted(visits):
        by_page[visit.page].append(visit)
    for page, group in {**by_page, "all": visits}.items():
        median, p95 = np.percentile([1000 * visit.seconds for visit in group], [50, 95])
        yield page, len(group), sum(v.status != 200 for v in group), round(median), round(p95)


def _start(actor: Actor, trips: int) -> tuple[Actor, Run, str]:
    file = timetable(trips)
    with working_for(actor.company):
        with on_disk(file) as path:
            sheets = get_planner("blocks").read(path, {}).sheets
        book = {name: sheet for name, sheet in sheets.items() if sheet.rows}
        trip_list = TRIPS.of(store_timetable(actor, "Timetable", book).timetable).url(actor.company)
        upload = sources.accept_upload(actor, "blocks", file, DAY)
        return actor, start_run(actor, sources.from_upload(upload)), trip_list


def _office(actor: Actor, run: Run, trip_list: str, versions: int) -> Office:
    """One version is solved. The others are rows of their own that share its stored files."""
    company = actor.company
    with working_for(company):
        solved = wait_for(Version.objects.filter(run=run).first, "a plan", 900)
        made = [solved]
        for number in range(1, versions):
            work = replace(Work.of(solved), days=(DAY + timedelta(number // VERSIONS_A_PLAN),))
            plan = plan_for(company, "blocks", work)
            files = solved.snapshot_fields()
            files["results_file"] = solved.results_file
            made.append(add_version(actor, plan, solved.summary, **files))
    pages = {
        "home": [company.get_absolute_url()],
        "list of plans": [company.url("plans", "blocks")],
        "list of places": [PLACES.url(company)],
        "list of trips": [f"{trip_list}?page={page}" for page in (1, 2, 3, 4)],
        "plan's versions": [company.url("plan", version.plan_id) for version in made],
        "version": [company.url("version", version.pk) for version in made],
        "version's chart data": [company.url("version_chart", version.pk) for version in made],
        "version's table": [company.url("version_table", v.pk, "assignments") for v in made],
    }
    return Office(actor, pages)
