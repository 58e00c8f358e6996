"""Times the import of real files into an empty company, as the worker behind the pages does it.

python -m benchmarks.imports DATA [--only vilnius-2015 seoul]
"""

import argparse
import os
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import django

SEOUL = "seoul"
TARGET_SECONDS = {"vilnius-2015": 20}


def measure(name: str, path: Path) -> str:
    """One row of the table."""
    from django.core.files.base import ContentFile

    from companies import background
    from companies.actors import Actor
    from companies.middleware import working_for
    from companies.models import Company
    from registers.imports import reports, services
    from registers.imports.choices import Choices, Use
    from registers.models import Import

    def worked_off(work: Import) -> Import:
        background.perform(work._meta.label, work.pk)
        work.refresh_from_db()
        if not work.report.get("is_sound"):
            raise SystemExit(f"{name}: {work.failure or work.report['faults'][:3]}")
        return work

    seoul = Choices(
        uses=(
            Use(0, "places", 1, {"place_id": 1, "name": 3, "lon": 5, "lat": 6}),
            Use(0, "route_stops", 1, {"route_id": 0, "place_id": 1, "sequence": 2}),
        ),
        options={"coordinates": "degrees_minutes", "repeated_rows": "keep_first"},
    )
    choices = seoul if name == SEOUL else None
    company = Company.objects.create(name=name, slug=name)
    actor, file = Actor.system(company), ContentFile(path.read_bytes(), path.name)
    with working_for(company):
        started, cpu_started = time.perf_counter(), time.process_time()
        work = worked_off(services.start_import(actor, file, choices=choices))
        preview = time.perf_counter() - started
        services.confirm(actor, work)
        added = sum(counts["added"] for counts in reports.totals(worked_off(work).report).values())
        both, cpu = time.perf_counter() - started, time.process_time() - cpu_started
        again = reports.totals(
            worked_off(services.start_import(actor, file, choices=choices)).report
        )
        changes = sum(c["added"] + c["changed"] + c["removed"] for c in again.values())
        exact = "" if name == SEOUL else "yes" if _gives_its_file(path) else "NO"
    times = [f"{seconds:.1f}" for seconds in (preview, both - preview, both, cpu)]
    cells = [name, f"{added:,}", *times, TARGET_SECONDS.get(name, ""), changes, exact]
    return f"| {' | '.join(map(str, cells))} |"


def _gives_its_file(path: Path) -> bool:
    """Whether each kind of day comes out of the database as it does out of the feed."""
    from timetables.days import dates_by_service, day_book
    from timetables.gtfs import read_feed
    from timetables.models import Timetable

    feed, timetable = read_feed(path), Timetable.objects.get()
    days = [dates[0] for dates in dates_by_service(timetable).values()]
    return bool(days) and all(
        feed.book(day).items() <= day_book(timetable, day).items() for day in days
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds gtfs/ and cards/")
    parser.add_argument("--only", nargs="+", metavar="NAME")
    arguments = parser.parse_args()
    files = {path.stem: path for path in sorted(arguments.data.glob("gtfs/*.zip"))}
    files[SEOUL] = arguments.data / "cards" / "seoul-route-stops.cp949.csv"

    with TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.update(
            BAECHA_HOME=home,
            BAECHA_FILES="",
            DATABASE_URL="",
            DJANGO_SETTINGS_MODULE="baecha.settings.site",
        )
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        print(
            "| file | rows stored | preview, s | storing, s | both, s | CPU, s | target, s "
            "| changes on a second import | same tables as from the file |"
        )
        print("| --- " * 9 + "|")
        for name in arguments.only or files:
            print(measure(name, files[name]), flush=True)


if __name__ == "__main__":
    main()
