"""From a grid to a declared table's rows, with every fault."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from typing import Any

from sheets import asides, limits, rules
from sheets.cells import COORDINATES, check_value
from sheets.columns import read_column
from sheets.dialects import NO_EVIDENCE, Evidence, settle, weigh
from sheets.faults import BadCell, Fault, shortened
from sheets.grids import Grid
from sheets.guards import MISSING, tidy
from sheets.headers import Header, find_header, header_faults, header_warnings
from sheets.options import ReadOptions
from sheets.tables import Sheet, Table
from sheets.text import Text


@dataclass(frozen=True)
class Parsed:
    """Enough for a preview: the rows that are sound, and what is wrong with the others."""

    sheet: Sheet  # The sound rows, with their line numbers and the warnings.
    faults: list[Fault]  # In row order, and cut short after `limits.FAULTS`.
    refused: Sheet  # The other rows, with None for each value that could not be read.
    has_columns: bool = True  # If not, no row can be judged.
    questions: tuple[str, ...] = ()  # The reading options that would settle some of the faults.


class Draft:
    """A grid's cells by column. Reading waits, so that other tables' evidence can be heard."""

    def __init__(self, grid: Grid, table: Table, header: Header | None = None) -> None:
        self.grid, self.table = grid, table
        self.header = header or find_header(grid.rows, table)
        self.faults = header_faults(self.header, table)
        self.has_columns = not self.faults
        self.warnings = [*grid.warnings, *header_warnings(self.header, table)]
        self.lines: list[int] = []
        records = self._records()
        self.cells = {
            column.name: [record[at] for record in records]
            for column in table.columns
            if (at := self.header.positions.get(column.name)) is not None
        }
        for column in table.columns:
            if column.name in self.cells and column.shared_by in self.cells:
                ids = self.cells[column.shared_by]
                self.cells[column.name] = _shared_out(self.cells[column.name], ids)
        self.distinct = {name: dict.fromkeys(cells) for name, cells in self.cells.items()}
        self.evidence = {
            name: weigh(table.column(name), cells) for name, cells in self.distinct.items()
        }

    def evidence_among(self, drafts: Iterable["Draft"]) -> Evidence:
        """Files with one separator were most likely saved on one machine, in one manner."""
        alike = (other for other in drafts if other.grid.separator == self.grid.separator)
        return reduce(or_, (e for other in alike for e in other.evidence.values()), NO_EVIDENCE)

    def parse(self, options: ReadOptions, elsewhere: Evidence = NO_EVIDENCE) -> Parsed:
        """Checks all but references to other tables, for which see `rules.reference_faults`."""
        table = self.table
        dialects, warnings = settle(table, self.evidence, self.grid.separator, options, elsewhere)
        faults = list(self.faults)
        columns = []
        for column in table.columns:
            if column.name not in self.cells:
                columns.append([column.default] * len(self.lines))
                continue
            distinct = self.distinct[column.name]
            values, notes = read_column(table.name, column, distinct, dialects[column.name])
            warnings += notes
            errors = {cell: error for cell, error in values.items() if isinstance(error, BadCell)}
            faults += self._cell_faults(column.name, errors)
            values |= dict.fromkeys(errors)
            columns.append([values[cell] for cell in self.cells[column.name]])
        names = [column.name for column in table.columns]
        rows = [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
        sheet = Sheet(table, rows, self.lines)

        order_faults, order_warnings = rules.put_times_in_order(sheet)
        faults += order_faults + rules.coordinate_faults(sheet)
        faults += self._range_faults(sheet, {(fault.row, fault.column) for fault in faults})
        if self.has_columns:
            sheet, repeat_faults = rules.without_repeats(sheet, options.repeated_rows)
            faults += repeat_faults
        warnings = [*self.warnings, *warnings, *order_warnings, *sheet.warnings]
        return self._result(replace(sheet, warnings=tuple(warnings)), faults)

    def _records(self) -> list[list[str]]:
        header = self.header
        width = len(header.names)
        records, short = [], []
        for line, row in self._without_totals(self._rows_below_header()):
            if len(row) > width and self.grid.separator and tidy("".join(row[width:])):
                value = shortened(self.grid.separator.join(row))
                self.faults.append(
                    Fault(more_cells_than_header(), self.table.name, line, "", value)
                )
            elif len(row) <= max(header.positions.values(), default=0):
                short.append(line)
            records.append(row + [""] * (width - len(row)) if len(row) < width else row)
            self.lines.append(line)
        if short == self.lines[-1:] and len(self.lines) > 1:
            self.warnings.append(
                Text(
                    "In {table}, the last row has too few cells. The file may have been cut short.",
                    table=self.table.name,
                )
            )
        return records

    def _rows_below_header(self) -> Iterator[tuple[int, list[str]]]:
        rows, top = self.grid.rows, self.header.index
        is_fenced = sum(map(asides.is_fence, rows[:top])) % 2 == 1
        is_outside, outside = False, []
        for line, row in enumerate(rows[top + 1 :], top + 2):
            if asides.is_filler(row):
                is_outside ^= is_fenced and asides.is_fence(row)
            elif is_outside:
                outside.append(line)
            # The header comes again where files were joined, or at the top of each printed page.
            elif len(row) == 1 or row != rows[top]:
                yield line, row
        if outside:
            self.warnings.append(
                Text(
                    "In {table}, rows after the closing code fence were left out: {count}, such "
                    "as row {row}.",
                    table=self.table.name,
                    count=len(outside),
                    row=outside[0],
                )
            )

    def _without_totals(
        self, rows: Iterable[tuple[int, list[str]]]
    ) -> Iterator[tuple[int, list[str]]]:
        """A row that only may be a total is kept, as a fault."""
        positions = self.header.positions.items()
        coordinates = [at for name, at in positions if self.table.column(name).kind in COORDINATES]
        totals = []
        for line, row in rows:
            if label := asides.total_label(row):
                if asides.only_sums(row, coordinates):
                    totals.append(line)
                    continue
                problem = Text(
                    "This row looks like a total. Remove it, or if it is not one, write this cell "
                    "between apostrophes: '{label}'.",
                    label=shortened(label),
                )
                self.faults.append(Fault(problem, self.table.name, line, "", shortened(label)))
            yield line, row
        if totals:
            self.warnings.append(
                Text(
                    "In {table}, rows of totals were left out: {count}, such as row {row}.",
                    table=self.table.name,
                    count=len(totals),
                    row=totals[0],
                )
            )

    def _cell_faults(self, name: str, errors: dict[str, BadCell]) -> list[Fault]:
        return [
            Fault(error.problem, self.table.name, line, name, shortened(cell), error.option)
            for line, cell in zip(self.lines, self.cells[name] if errors else (), strict=False)
            if (error := errors.get(cell))
        ]

    def _range_faults(self, sheet: Sheet, known: set[tuple[int | None, str]]) -> list[Fault]:
        faults = []
        for name, cells in self.cells.items():
            column, values = self.table.column(name), sheet.values(name)
            errors: dict[Any, BadCell] = {}
            for value in set(values):
                try:
                    check_value(column, value)
                except BadCell as error:
                    errors[value] = error
            faults += [
                Fault(bad.problem, self.table.name, line, name, shortened(cell), bad.option)
                for line, cell, value in zip(
                    self.lines, cells, values if errors else (), strict=False
                )
                if (bad := errors.get(value)) and (line, name) not in known
            ]
        return faults

    def _result(self, sheet: Sheet, faults: list[Fault]) -> Parsed:
        if not faults:
            return Parsed(sheet, [], Sheet(self.table, []))
        faulty = {fault.row for fault in faults} if self.has_columns else set(sheet.lines)
        sound = [index for index, line in enumerate(sheet.lines) if line not in faulty]
        refused = [index for index, line in enumerate(sheet.lines) if line in faulty]
        faults.sort(key=lambda fault: fault.row or 0)
        return Parsed(
            sheet.only(sound),
            limits.first_faults(faults),
            sheet.only(refused),
            self.has_columns,
            tuple(dict.fromkeys(fault.option for fault in faults if fault.option)),
        )


def _shared_out(cells: list[str], ids: list[str]) -> list[str]:
    """Each blank cell takes the first value that its id has in any row."""
    keys, is_blank = list(map(tidy, ids)), [tidy(cell) in ("", MISSING) for cell in cells]
    first: dict[str, str] = {}
    for key, cell, blank in zip(keys, cells, is_blank, strict=True):
        if key and not blank:
            first.setdefault(key, cell)
    return [
        first.get(key, cell) if blank else cell
        for key, cell, blank in zip(keys, cells, is_blank, strict=True)
    ]


def more_cells_than_header() -> Text:
    return Text(
        "This row has more cells than the header. Put quotation marks around any value that "
        "holds the separator."
    )
