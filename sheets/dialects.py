"""Works out from a table's plain cells how to read its doubtful ones."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from sheets import dates
from sheets.cells import COORDINATES, Dialect
from sheets.guards import tidy
from sheets.numbers import COMMA, EITHER_MARK, POINT, number_readings, without_currency
from sheets.options import ReadOptions
from sheets.tables import Column, Kind, Table
from sheets.text import Text
from sheets.times import PROVES_BARE_TIMES
from sheets.workbooks.cells import Typed

_NUMBERS = (Kind.INTEGER, Kind.NUMBER, *COORDINATES)
_DATES = (Kind.DATE, Kind.DATES, Kind.DATETIME)


@dataclass(frozen=True)
class Evidence:
    marks: frozenset[str] = frozenset()  # Decimal marks that some cell cannot be read without.
    orders: frozenset[str] = frozenset(dates.ORDERS)  # Date orders that fit every cell.
    bare_times: bool = False
    doubtful: str = ""  # The first number or date that could be read in two ways.

    def __or__(self, other: "Evidence") -> "Evidence":
        return Evidence(
            self.marks | other.marks,
            self.orders & other.orders,
            self.bare_times or other.bare_times,
        )


NO_EVIDENCE = Evidence()


def weigh(column: Column, distinct: Collection[str]) -> Evidence:
    if column.kind in (Kind.ID, Kind.IDS) or (column.kind is Kind.TEXT and not column.mixed):
        return NO_EVIDENCE
    if column.kind is Kind.TIME:
        return Evidence(bare_times=any(map(PROVES_BARE_TIMES.fullmatch, map(tidy, distinct))))
    cells = [tidy(cell) for cell in distinct if not isinstance(cell, Typed)]
    if column.kind in _DATES:
        return _weigh_dates(cells, column.kind)
    return (
        _weigh_numbers(cells, column.kind)
        if column.kind in _NUMBERS or column.mixed
        else NO_EVIDENCE
    )


def settle(
    table: Table,
    evidence: Mapping[str, Evidence],
    separator: str,
    options: ReadOptions,
    elsewhere: Evidence = NO_EVIDENCE,
) -> tuple[dict[str, Dialect], list[Text]]:
    """Each column's dialect, and a warning for each that rests on custom and not on proof.

    The nearest evidence counts: the column's, the table's, then that of the tables `elsewhere`.
    """
    here = NO_EVIDENCE
    for each in evidence.values():
        here |= each
    dialects, warnings = {}, []
    for name, own in evidence.items():
        column = table.column(name)
        mark = _only(own.marks) or options.decimal_mark
        if not mark and not own.marks:
            mark = _only(here.marks) or (_only(elsewhere.marks) if separator == ";" else "")
        order = options.date_order or _only(here.orders) or _only((here | elsewhere).orders)
        taken = ""
        if own.doubtful and column.kind in _DATES:
            if not order and "dmy" in here.orders and dates.DOTTED.fullmatch(own.doubtful):
                order, taken = "dmy", dates.parse_date(own.doubtful, "dmy").isoformat()
        elif own.doubtful and not mark and not own.marks:
            mark = _customary_mark(column, own.doubtful, separator)
            if mark and abs(number := number_readings(own.doubtful)[mark]) >= 1000:
                taken = f"{number:.0f}"
        if taken:
            warnings.append(
                Text(
                    "In {table}, column {column}, “{written}” was read as {value}, and others "
                    "like it in the same way.",
                    table=table.name,
                    column=name,
                    written=own.doubtful,
                    value=taken,
                )
            )
        dialects[name] = Dialect(
            mark, order, options.coordinates, here.bare_times, options.time_zone
        )
    return dialects, warnings


def _customary_mark(column: Column, doubtful: str, separator: str) -> str:
    """Semicolons separate cells just where a comma is the decimal mark. Elsewhere a point is."""
    if "." in doubtful and separator != ";":
        return POINT
    if "," in doubtful and separator == ",":
        return POINT
    if column.kind is Kind.INTEGER:
        return POINT if "," in doubtful else COMMA
    return ""


def _only(choices: Collection[str]) -> str:
    return next(iter(choices)) if len(choices) == 1 else ""


def _weigh_numbers(cells: Iterable[str], kind: Kind) -> Evidence:
    marks: set[str] = set()
    doubtful = ""
    for cell in cells:
        if "." not in cell and "," not in cell:
            continue
        if not EITHER_MARK.fullmatch(without_currency(cell)):
            readings = number_readings(cell)
            marks |= set(readings) if len(readings) == 1 else set()
        elif kind in COORDINATES:  # No coordinate has thousands.
            marks.add(POINT if "." in cell else COMMA)
        else:
            doubtful = doubtful or cell
    return Evidence(marks=frozenset(marks), doubtful=doubtful)


def _weigh_dates(cells: Iterable[str], kind: Kind) -> Evidence:
    orders, doubtful = set(dates.ORDERS), ""
    cells = (cell for cell in cells if not (cell[:4].isdigit() and cell[4:5] in "-/.0123456789"))
    if kind is Kind.DATES:
        cells = (day for cell in cells for day in dates.split_dates(cell))
    for day in dict.fromkeys(map(dates.date_part, cells)):
        if readings := dates.date_readings(day):
            orders &= set(readings)
            doubtful = doubtful or (day if len(set(readings.values())) > 1 else "")
    return Evidence(orders=frozenset(orders), doubtful=doubtful)
