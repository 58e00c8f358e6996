"""From cells to values. Usual spellings are read in bulk, and the rest once each by `sheets`."""

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import datetime, timedelta
from hashlib import blake2b
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from sheets import dates, guards, zones
from sheets.cells import Dialect, check_value
from sheets.columns import read_column
from sheets.dialects import settle, weigh
from sheets.faults import BadCell, BadInput, Fault
from sheets.numbers import POINT
from sheets.parsing import more_cells_than_header
from sheets.tables import Column, Kind, Table
from sheets.text import Text
from sheets.times import DAY, parse_time
from smartcard.job import Job
from smartcard.reading.files import BEYOND
from smartcard.report import Report

EPOCH = datetime(1970, 1, 1)
EARLIEST, LATEST = 20 * 365 * DAY, 160 * 365 * DAY
"""Moments are seconds of the local clock since 1970. Anything less is a time of day alone."""

BLANKS = ["", "~", "-", "NA", "NaN", "nan", "N/A", "n/a", "NULL", "null", "None", "\\N", "0" * 14]
_USUAL = {"%Y%m%d%H%M%S": 14, "%Y-%m-%d %H:%M:%S": 19, "%Y-%m-%dT%H:%M:%S": 19}
_PLAIN_CARD = r"^[0-9A-Za-z]*[1-9][0-9A-Za-z]*$"
_NOBODY = r"(?i)^(0*|cash|현금)$|^#|\*"  # Also a spreadsheet's error, and a masked number.


def tidied(cells: pl.DataFrame) -> pl.DataFrame:
    """Without padding, with null for every way of writing nothing, and without empty rows."""
    text = pl.exclude("line").str.strip_chars(" \t\xa0\u3000\ufeff\x1a")
    cells = cells.with_columns(text)
    cells = cells.with_columns(
        pl.when(~pl.col(name).is_in(BLANKS)).then(name) for name in cells.columns if name != "line"
    )
    return cells.filter(pl.any_horizontal(pl.exclude("line").is_not_null()))


class Cells:
    """One file's cells. A value that cannot be read is null, and its row is in `unreadable`."""

    def __init__(self, file: str, job: Job, report: Report) -> None:
        self.file, self.job, self.report = file, job, report
        self.date_order = job.options.date_order
        self.known: dict[str, dict[str, Any]] = {}
        self.start(pl.DataFrame({"line": []}))

    def start(self, block: pl.DataFrame) -> None:
        self.block = tidied(block) if block.width > 1 else block
        self._offsets: dict[str, int] = {}
        self.unreadable = pl.repeat(False, self.block.height, eager=True)
        # A separator inside a value has moved every later cell into the wrong column.
        if (shifted := self.text(BEYOND).is_not_null()).any():
            self._note("", shifted, more_cells_than_header())

    def __contains__(self, name: str) -> bool:
        return name in self.block.columns

    def text(self, name: str) -> pl.Series:
        if name in self:
            return self.block[name]
        return pl.repeat(None, self.block.height, dtype=pl.String, eager=True).alias(name)

    def ids(self, name: str, known: Collection[str] = ()) -> pl.Series:
        """An id that lost its leading zeros in a spreadsheet is matched to the `known` one."""
        unpadded: dict[str, list[str]] = {}

        def restored(cell: str) -> Any:
            if cell in known:
                return cell
            value = _read(Column(name, Kind.ID, Text("Id")), cell, Dialect())
            if value and "\ufffd" in value:
                self.report.warn(
                    Text(
                        "In {file}, some ids in {column} are garbled. Export it again as UTF-8.",
                        file=self.file,
                        column=name,
                    )
                )
            if value is None or value in known or not value.isdigit():
                return value
            for each in () if unpadded else known:
                unpadded.setdefault(each.lstrip("0"), []).append(each)
            if len(matches := unpadded.get(value.lstrip("0"), [])) != 1:
                return None if known and not value.strip("0") else value
            self.report.warn(
                Text(
                    "In {file}, some ids in {column} were matched in spite of their leading zeros.",
                    file=self.file,
                    column=name,
                )
            )
            return matches[0]

        return self._each(self.text(name), restored, pl.String).cast(pl.Categorical)

    def integers(self, column: Column) -> pl.Series:
        def checked(cell: str) -> Any:
            check_value(column, value := _read(column, cell, Dialect(decimal_mark=POINT)))
            return value if value is None else max(value, -1)

        return self._each(self.text(column.name), checked, pl.Int32)

    def midnights(self, name: str) -> pl.Series:
        def midnight(cell: str) -> int:
            day = dates.parse_date(cell, self.date_order)
            return _moment(datetime.combine(day, EPOCH.time()))

        self._learn_date_order(self.text(name))
        return self._each(self.text(name), midnight, pl.Int64)

    def times(self, name: str, has_date: bool = False) -> pl.Series:
        """Moments, or times of day. Beside a date column, 060510 is one too."""
        cells = self.text(name)
        read = pl.repeat(None, len(cells), dtype=pl.Int64, eager=True)
        for spelling, length in _USUAL.items():
            fits = read.is_null() & (cells.str.len_bytes() == length)
            if fits.any():
                moments = cells.str.to_datetime(spelling, strict=False, cache=False).dt.epoch("s")
                usual = fits & moments.is_between(EARLIEST, LATEST)
                read = moments.zip_with(usual.fill_null(False), read)
        rest = cells.set(read.is_not_null(), None) if read.count() < cells.count() else None
        if rest is None:
            return read.alias(name)
        if read.count():  # Among such moments, a date alone is how a workbook gives midnight.
            rest = rest.str.replace(r"^\d{4}-\d\d-\d\d$", "${0} 00:00:00")
        if has_date and rest.str.contains(r"^\d{5,6}$").any():  # 1230 is then 00:12:30.
            rest = rest.str.zfill(6).zip_with(rest.str.contains(r"^\d+$").fill_null(False), rest)
        self._learn_date_order(rest)
        others = self._each(rest, lambda cell: self._time(name, cell, has_date), pl.Int64)
        self.known.pop(name)  # A long file has too many to remember.
        return read.fill_null(others).alias(name)

    def offsets(self, name: str) -> pl.Series:
        """After `times`: seconds that the local clock was ahead of UTC. Null with no offset."""
        return self.text(name).replace_strict(self._offsets, default=None, return_dtype=pl.Int64)

    def noon_offsets(self, midnights: pl.Series) -> pl.Series:
        """The same at noon of each day, when no clock changes."""
        zone = ZoneInfo(self.job.time_zone or "UTC")
        offsets = {}
        for midnight in midnights.drop_nulls().unique():
            noon = EPOCH + timedelta(seconds=midnight + DAY // 2)
            offsets[midnight] = midnight + DAY // 2 - int(noon.replace(tzinfo=zone).timestamp())
        return midnights.replace_strict(offsets, default=None, return_dtype=pl.Int64)

    def pseudonyms(self, name: str) -> pl.Series:
        """The card numbers end here. The same card and key always give the same number."""
        cards = self.text(name)
        if not cards.str.contains(_PLAIN_CARD).all():
            cards = self._true_cards(cards)
        keyed, digests = blake2b(key=self.job.key, digest_size=8), bytearray()
        for card in cards.fill_null("").cast(pl.Binary).to_list():
            digest = keyed.copy()
            digest.update(card)
            digests += digest.digest()
        return pl.Series(np.frombuffer(digests, "<u8"), dtype=pl.UInt64).set(cards.is_null(), None)

    def require(self, name: str, values: pl.Series) -> None:
        blank = values.is_null() & ~self.unreadable
        if blank.any():
            self._note(name, blank, Text("This may not be blank."))

    def _true_cards(self, cards: pl.Series) -> pl.Series:
        """Without what spreadsheets add, and null where the number is no one rider's."""
        cards = cards.str.strip_chars("=\"'").str.replace(r"^(\d+)[.,]0+$", "${1}")
        rounded = cards.str.contains(r"^\d([.,]\d+)?[eE]\+\d+$")
        if rounded.any():
            self.report.warn(
                Text(
                    "In {file}, a spreadsheet has rounded some card numbers. Those rides count, "
                    "but cannot be chained or found to be repeats.",
                    file=self.file,
                )
            )
        return cards.set((rounded | cards.str.contains(_NOBODY)).fill_null(False), None)

    def _each(self, cells: pl.Series, read: Callable[[str], Any], kind: Any) -> pl.Series:
        known = self.known.setdefault(cells.name, {})
        distinct, problems = cells.drop_nulls().unique().to_list(), {}
        for cell in distinct:
            if cell not in known:
                try:
                    known[cell] = read(cell)
                except BadCell as error:
                    if error.option:  # The whole file is in doubt, and not just this row.
                        row = self.block["line"].filter(cells == cell)[0]
                        fault = Fault(error.problem, self.file, row, cells.name, "", error.option)
                        raise BadInput(fault) from None
                    problems[cell] = error.problem
        if problems:
            bad = cells.is_in(list(problems)).fill_null(False)
            self._note(cells.name, bad, problems[cells.filter(bad)[0]])
        values = [known.get(cell) for cell in distinct]
        if values == distinct:
            return cells.cast(kind)
        return cells.replace_strict(distinct, pl.Series(values, dtype=kind), default=None)

    def _note(self, column: str, bad: pl.Series, problem: Text) -> None:
        self.unreadable |= bad
        if (self.file, column) not in {(f.table, f.column) for f in self.report.unreadable}:
            row = self.block["line"].filter(bad)[0]
            self.report.unreadable.append(Fault(problem, self.file, row, column))

    def _learn_date_order(self, cells: pl.Series) -> None:
        if self.date_order:
            return
        days = cells.drop_nulls().str.head(12).is_first_distinct()
        column = Column(cells.name, Kind.DATETIME, Text("Date"))
        evidence = {column.name: weigh(column, cells.drop_nulls().filter(days).to_list())}
        table = Table(self.file, column.label, (column,))
        dialects, warnings = settle(table, evidence, "", self.job.options)
        self.date_order = dialects[column.name].date_order
        for warning in warnings:
            self.report.warn(warning)

    def _time(self, name: str, written: str, has_date: bool) -> int:
        formula = guards.TEXT_FORMULA.fullmatch(written)
        cell = formula[1] if formula else written.lstrip("'")
        with suppress(BadCell):
            if 0 <= (clock := parse_time(cell, has_date)) < 2 * DAY:
                return clock
        moment, zone = dates.parse_moment(cell, self.date_order), self.job.time_zone
        if moment.tzinfo is None:
            return _moment(moment)
        if not zone and not moment.utcoffset():
            raise zones.needs_a_zone()
        seconds = _moment(zones.on_local_clock(moment, zone))
        if zone:
            self._offsets[written] = seconds - math.floor(moment.timestamp())
        if warning := zones.offset_warning(moment, zone, self.file, name):
            self.report.warn(warning)
        return seconds


def _read(column: Column, cell: str, dialect: Dialect) -> Any:
    value = read_column("", column, [cell], dialect)[0][cell]
    if isinstance(value, BadCell):
        raise value
    return value


def _moment(moment: datetime) -> int:
    seconds = (moment - EPOCH) // timedelta(seconds=1)
    if not EARLIEST <= seconds <= LATEST:
        raise BadCell(Text("Expected a date between 1990 and 2129."))
    return seconds
