"""Files with one row for each ride: our own table, and the Korean layouts."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date

import polars as pl

from sheets.faults import BadInput, Fault
from sheets.guards import tidy
from sheets.headers import Header, find_header, header_warnings, repeated_name_faults
from sheets.tables import Column, Kind
from sheets.text import Text
from sheets.times import DAY
from smartcard.cleaning import LONGEST_RUN
from smartcard.job import Job
from smartcard.reading.files import Source
from smartcard.reading.values import BLANKS, EARLIEST, Cells
from smartcard.report import Reason, Report
from smartcard.tables import INFERENCES, TAPS

UNDATED = date(2000, 1, 3)
"""Stands for the day of taps that give only times of day."""

_DATES = {
    "date": ("운행일자", "운행일", "일자"),  # Of the service.
    "board_date": ("승차일자", "승차일", "GETON_DATE"),  # Of the calendar.
    "alight_date": ("하차일자", "하차일", "GETOFF_DATE"),
}
_GROUPS = [
    replace(TAPS.column("passengers"), name=f"passengers_{n}", aliases=(f"승객수{n}",), default=0)
    for n in (1, 2, 3)
]
LAYOUT = replace(
    TAPS,
    columns=(
        *TAPS.columns,
        *_GROUPS,
        *(Column(name, Kind.DATE, Text("Date"), aliases=also) for name, also in _DATES.items()),
    ),
)


def header_of(source: Source) -> Header:
    return find_header(source.head, LAYOUT)


def header_faults(source: Source) -> list[Fault]:
    """The header is never quoted, because a file without one starts with a card number."""
    header = header_of(source)
    if not header.names:
        return [Fault(Text("This file is empty: it has not even a header."), source.name)]
    faults = [
        Fault(
            Text(
                "This column is missing. It may be called: {names}.",
                names=", ".join([column.name, *column.aliases]),
            ),
            source.name,
            column=column.name,
        )
        for column in TAPS.columns
        if column.required and column.name not in header.positions
    ]
    if not {"run_departure", "vehicle_id"} & header.positions.keys():
        problem = Text("To tell runs apart, a column run_departure or vehicle_id is needed.")
        faults.append(Fault(problem, source.name))
    return faults + repeated_name_faults(header, source.name)


def read_rides(source: Source, job: Job, report: Report) -> Iterator[pl.DataFrame]:
    header, network = _best_columns(source, job, report), job.network
    if source.guessed_codec and "".join(header.names).isascii():  # Or its header bears it out.
        report.warn(
            Text(
                "{file} is not Unicode, and was read as {encoding}. If vehicles' ids look wrong, "
                "choose its encoding.",
                file=source.name,
                encoding=source.guessed_codec,
            )
        )
    cells = Cells(source.name, job, report)
    for block in source.blocks(header.index, header.positions):
        cells.start(block)
        times = _times(cells, job)
        inferred = cells.text("inferred")
        columns = {
            "line": cells.block["line"],
            "card": cells.pseudonyms("card_id"),
            "route": cells.ids("route_id", network.routes),
            "vehicle": cells.ids("vehicle_id"),
            "board_stop": cells.ids("board_stop", network.stops),
            "alight_stop": cells.ids("alight_stop", network.stops),
            "passengers": _passengers(cells),
            "transfers": cells.integers(TAPS.column("transfers")),
            "mode": cells.ids("mode"),
            "inferred": inferred.cast(pl.Enum(list(INFERENCES)), strict=False),
        }
        reason = pl.when(cells.unreadable).then(pl.lit(Reason.UNREADABLE.value))
        yield times.with_columns(**columns, reason=reason)


def _best_columns(source: Source, job: Job, report: Report) -> Header:
    """Korean files give some ids twice, in two numberings. The one that we know is taken."""
    header, stops = header_of(source), job.network.stops
    known: dict[str, Collection[str]] = {
        "route_id": job.network.routes,
        "board_stop": stops,
        "alight_stop": stops,
    }

    def worth(name: str, at: int) -> int:
        cells = [tidy(row[at]) for row in source.head[header.index + 1 :] if at < len(row)]
        return sum(cell in known[name] if name in known else cell not in BLANKS for cell in cells)

    positions = dict(header.positions)
    for name, at in header.twins:
        positions[name] = max(positions[name], at, key=lambda at: worth(name, at))
    if any(group.name in positions for group in _GROUPS):
        positions.pop("passengers", None)
    # Fare files have many columns that look like ours, so only a near miss of a key one is noted.
    wanted = [c for c in TAPS.columns if c.name not in ("mode", "service_date", "inferred")]
    grouped = {"passengers": 0} if "passengers_1" in positions else {}
    matched = replace(header, positions=grouped | positions, twins=())
    for warning in header_warnings(matched, replace(TAPS, columns=tuple(wanted))):
        report.warn(warning)
    return header.mapped(positions)


def _passengers(cells: Cells) -> pl.Series:
    groups = [cells.integers(group).fill_null(0) for group in _GROUPS if group.name in cells]
    if groups:
        return pl.DataFrame(groups).sum_horizontal()
    return cells.integers(TAPS.column("passengers")).fill_null(1)


def _times(cells: Cells, job: Job) -> pl.DataFrame:
    """service_date (its midnight, if stated), run_departure, board_time and alight_time."""
    names = ("board_time", "alight_time", "run_departure")
    has_date = any(name in cells for name in ("service_date", *_DATES))
    frame = pl.DataFrame(
        [cells.times(name, has_date) for name in names]
        + [cells.midnights(name) for name in ("service_date", *_DATES)]
    )
    board, alight, run = map(pl.col, names)
    service = pl.coalesce("service_date", "date")
    if not has_date and (frame["board_time"] < EARLIEST).any():
        if (frame["run_departure"] >= EARLIEST).any():
            frame = frame.with_columns(board_time=_near(board, run))
        elif not (frame["board_time"] >= EARLIEST).any():
            if job.needs_dates:
                problem = Text("These times have no date. Add a column named date.")
                raise BadInput(Fault(problem, cells.file, column="board_time"))
            service = pl.lit((UNDATED - date(1970, 1, 1)).days * DAY)
    on_service_day = service + board + (board < job.day_starts).cast(pl.Int64) * DAY
    dated = pl.coalesce(pl.col("board_date") + board, on_service_day)
    frame = frame.with_columns(pl.when(board >= EARLIEST).then(board).otherwise(dated))
    cells.require("board_time", frame["board_time"])
    stated = pl.when(alight < EARLIEST).then(pl.col("alight_date") + alight)
    frame = frame.select(
        "service_date",
        board,
        alight_time=pl.coalesce(stated, _near(alight, board)),
        run_departure=_near(run, board, before=True),
    )
    # A run keeps the clock on which it left, or a change of the clocks would add or take an hour.
    left = pl.when(board - run < LONGEST_RUN).then(cells.offsets("run_departure"))
    kept = pl.coalesce(left, cells.offsets("board_time"))
    return frame.with_columns(
        pl.col(name) + (kept - cells.offsets(name)).fill_null(0) for name in names[:2]
    )


def _near(time: pl.Expr, moment: pl.Expr, before: bool = False) -> pl.Expr:
    """A time of day as the moment nearest to another, or else as one up to a day before it."""
    least = 3600 - DAY if before else -DAY // 2
    nearest = moment + (time - moment - least) % DAY + least
    return pl.when(time >= EARLIEST).then(time).otherwise(nearest)
