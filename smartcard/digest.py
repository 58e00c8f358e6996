"""From tap files to one Parquet file of clean rides for each service day, in a working folder.

`take_in` streams the files and sorts their rows into days. `settle` then holds one day at a time.
"""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path

import polars as pl

from depots.tables import PLACES
from sheets.faults import BadInput, Fault
from sheets.finding import table_named
from sheets.tables import Table
from sheets.text import Text
from sheets.times import DAY
from smartcard import alightings, cleaning
from smartcard.cleaning import SOUND
from smartcard.job import Digest, Job, Watcher
from smartcard.locating import locate
from smartcard.reading import layouts, tides
from smartcard.reading.files import Source, sources_in
from smartcard.report import REASONS, Reason, Report
from smartcard.tables import TAPS
from timetables.tables import ROUTE_STOPS

STORED = (
    *("day", "route", "vehicle", "run_departure", "board_time", "board_stop"),
    *("alight_time", "alight_stop", "inferred", "passengers", "card", "copy"),
)
MOST_NAMED = 20


def take_in(
    path: Path,
    job: Job,
    folder: Path,
    other_tables: Sequence[Table] = (ROUTE_STOPS, PLACES),
    watch: Watcher = lambda stage, rows: None,
    file_name: str = "",
) -> Digest:
    """`file_name` is what an upload was called. Raises BadInput."""
    digest, calls = Digest(folder), job.network.calls()
    report, located = digest.report, pl.Series(list(job.network.stops), dtype=pl.Categorical)
    sources = sources_in(
        path, file_name, job.options, lambda name: bool(table_named(name, other_tables))
    )
    for number, block in enumerate(_blocks(sources, job, digest)):
        rides = cleaning.judge_rows(cleaning.on_service_days(block, job.day_starts), calls)
        report.rows += rides.height
        cleaning.count_set_aside(rides, report)
        # A ride on a route that we do not know still shows where its card went next.
        elsewhere = rides.filter(
            pl.col("reason") == Reason.UNKNOWN_ROUTE.value,
            pl.col("board_stop").is_in(located.implode()),
        )
        sound = rides.filter(SOUND).drop("stray")
        for name, part in (
            ("rows", sound),
            ("seen", elsewhere.select("day", *alightings.SIGHTING)),
        ):
            for (day,), rows in part.partition_by("day", as_dict=True).items():
                rows.write_parquet(folder / f"{day}.{number:06}.{name}", compression="lz4")
        digest.days.update(sound["day"].unique())
        watch("reading", report.rows)
    _refuse_if_misread(digest)
    return digest


def settle(
    digest: Digest,
    job: Job,
    earlier: Mapping[date, Sequence[Path]] | None = None,
    watch: Watcher = lambda stage, rows: None,
) -> Digest:
    """`earlier` has the files of other batches, for these days and those around them."""
    earlier, calls, report = earlier or {}, job.network.calls(), digest.report
    asked, done = [], 0
    for day in sorted(digest.days):
        watch("cleaning", done)
        questions, rows = _settle_day(digest, day, job, earlier.get(day, ()))
        asked.append(questions.with_columns(day=pl.lit(day)))
        done += rows
    if not any(digest.routes.values()):
        raise _nothing_kept(report)

    watch("inferring", done)
    chained = [digest.folder / f"{day}.chained" for day in sorted(digest.days)]
    others = [file for files in earlier.values() for file in files]
    questions = alightings.from_other_days(pl.concat(asked), [*chained, *others], calls)
    report.accuracy = alightings.accuracy_of(questions)
    by_day = questions.partition_by("day", as_dict=True)
    for day, file in zip(sorted(digest.days), chained, strict=True):
        rides = pl.read_parquet(file, memory_map=False)
        rides = alightings.with_answers(rides, by_day.get((day,), questions.clear()), calls)
        _count_kept(rides.filter(SOUND), report)
        # In order of route, so that reading one route skips the rest.
        stored = rides.select(STORED).with_columns(pl.col("route").cast(pl.String))
        stored.sort("route", maintain_order=True).write_parquet(digest.rides_file(day))
        file.unlink()
    for named in (report.unknown_routes, report.unknown_stops):
        for name, _ in named.most_common()[MOST_NAMED:]:
            del named[name]
    return digest


def _settle_day(
    digest: Digest, day: date, job: Job, earlier: Sequence[Path]
) -> tuple[pl.DataFrame, int]:
    calls, parts = job.network.calls(), sorted(digest.folder.glob(f"{day}.*.rows"))
    known = read_rides(earlier) if earlier else None
    rides = cleaning.without_shared_cards(pl.read_parquet(parts), digest.report)
    rides = cleaning.judge_day(rides, job, known)
    cleaning.count_set_aside(rides, digest.report)
    rows = rides.height
    # A batch also keeps what others have, so that it is whole when they are deleted.
    rides = rides.filter(SOUND | (pl.col("reason") == Reason.ALREADY_IMPORTED.value))
    rides = locate(rides.select(*STORED, "reason"), calls)
    rides = rides.with_columns(
        pl.when(pl.col("alight_at").is_not_null()).then(name)
        for name in ("alight_stop", "alight_time", "inferred")
    )
    elsewhere = [pl.read_parquet(file) for file in digest.folder.glob(f"{day}.*.seen")]
    questions = alightings.chain(rides, elsewhere + ([] if known is None else [known]), job)
    questions = alightings.unless_misleading(questions, digest.report)
    rides = alightings.with_answers(rides.select(*STORED, "reason"), questions, calls)
    rides.write_parquet(digest.folder / f"{day}.chained", compression="lz4")
    digest.routes[day] = dict(rides.group_by("route").len().iter_rows())
    for part in parts:
        part.unlink()
    return questions, rows


def read_rides(files: Sequence[Path], route: str | None = None) -> pl.DataFrame:
    """Stored rides of one day, each once however many of the files hold it."""
    found = pl.scan_parquet(list(files))
    found = found if route is None else found.filter(route=route)
    rides = found.with_columns(pl.col("route").cast(pl.Categorical)).collect()
    return rides.filter(~cleaning.repeats(rides)) if len(files) > 1 else rides


def _count_kept(rides: pl.DataFrame, report: Report) -> None:
    inferred = dict(rides.drop_nulls("inferred").group_by("inferred").len().iter_rows())
    report.kept += rides.height
    report.riders += int(rides["passengers"].cast(pl.Int64).sum())
    report.inferred.update(inferred)
    report.tapped_off += rides["alight_stop"].count() - sum(inferred.values())


def _blocks(sources: Sequence[Source], job: Job, digest: Digest) -> Iterator[pl.DataFrame]:
    report = digest.report
    tables = {id(source): tides.table_of(source) for source in sources}
    others = [source for source in sources if tables[id(source)] is None]
    taps = [source for source in others if _is_meant_for_taps(source)]
    if tides.FARES in tables.values():
        rides, measured = tides.read_tides(sources, job, report)
        _keep_measured(measured, job, digest)
        yield rides
    elif not taps and any(map(tides.is_tides, sources)):
        problem = Text(
            "In TIDES the taps are in fare_transactions, with the columns service_date, "
            "event_timestamp and fare_action. No file here has them."
        )
        raise BadInput(Fault(problem, tides.FARES.name))
    elif not taps:
        missing = Fault(Text("No file here holds taps. Name it taps.csv."), TAPS.name)
        misheaded = len(others) == 1 and not table_named(others[0].stem, (ROUTE_STOPS, PLACES))
        raise BadInput(layouts.header_faults(others[0]) if misheaded else missing)
    if faults := [fault for source in taps for fault in layouts.header_faults(source)]:
        raise BadInput(faults)
    for source in others:
        if source in taps:
            report.files.append(source.name)
            file = pl.lit(len(report.files) - 1, pl.Int16)
            yield from (b.with_columns(file=file) for b in layouts.read_rides(source, job, report))
        elif any(map(any, source.head)):
            report.warn(Text("{file} holds no taps, and was not used.", file=source.name))


def _is_meant_for_taps(source: Source) -> bool:
    boarding = {"board_time", "board_stop"} & layouts.header_of(source).positions.keys()
    return bool(boarding or table_named(source.stem, [TAPS]))


def _keep_measured(measured: pl.DataFrame, job: Job, digest: Digest) -> None:
    midnight = pl.col("service_date")
    measured = measured.filter(pl.col("route").cast(pl.String).is_in(list(job.network.routes)))
    measured = measured.join(job.network.calls(), ["route", "stop"], "semi").select(
        pl.col("route", "vehicle", "stop").cast(pl.String),
        pl.col("run_departure", "arrival") - midnight,
        day=(midnight // DAY).cast(pl.Date),
    )
    on_the_day = pl.all_horizontal(pl.col("run_departure", "arrival").is_between(0, 2 * DAY))
    for (day,), rows in measured.filter(on_the_day).partition_by("day", as_dict=True).items():
        rows.write_parquet(digest.measured_file(day))


def _refuse_if_misread(digest: Digest) -> None:
    report = digest.report
    if report.set_aside[Reason.UNREADABLE] > report.rows / 2:
        raise BadInput(report.unreadable)
    if not digest.days:
        raise _nothing_kept(report)


def _nothing_kept(report: Report) -> BadInput:
    """No id is named here: with the columns mixed up, it could be a card's."""
    faults = [
        Fault(
            Text(
                "No row could be used. Rows set aside ({reason}): {count}.",
                reason=REASONS[Reason(reason)],
                count=count,
            ),
            *report.places_of(reason)[0],
        )
        for reason, count in report.set_aside.most_common()
    ]
    return BadInput(faults or Fault(Text("There are no rows below the header."), TAPS.name))
