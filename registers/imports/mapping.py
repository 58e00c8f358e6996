"""Works out which sheet is which table and which cell which column, and remembers corrections."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from companies.models import Company
from registers.imports.choices import Use
from registers.models import Layout
from sheets.finding import table_named
from sheets.grids import Grid
from sheets.guards import UNSTORABLE, tidy
from sheets.headers import Header, find_header
from sheets.tables import Table

ROWS_SEARCHED = 50
MOST_LAYOUTS = 200
USUAL_OPTIONS = {"repeated_rows": "skip_identical"}


class Mapper:
    def __init__(self, company: Company, tables: Mapping[str, Table]) -> None:
        self.company, self.tables = company, tables
        self.layouts = list(Layout.objects.filter(company=company))

    def guess_uses(self, grids: Sequence[Grid], target: str) -> list[Use]:
        """`target` is the table that the person set out to import, if any."""
        uses = [use for index, grid in enumerate(grids) for use in self._known_uses(index, grid)]
        if target and all(use.table != target for use in uses):
            taken = {use.source for use in uses}
            spare = [index for index in range(len(grids)) if index not in taken]
            if len(grids) == 1:
                return [Use(0, target)]
            if spare:
                best = max(spare, key=lambda index: self._fit(grids[index], self.tables[target]))
                if not uses or self._fit(grids[best], self.tables[target]):
                    uses.append(Use(best, target))
        return uses or [
            use for index, grid in enumerate(grids) for use in self._by_fit(index, grid)
        ]

    def earlier_answers(self, grids: Sequence[Grid]) -> dict[str, str]:
        """The reading options that were chosen for the last file with these headers."""
        options: dict[str, str] = {}
        for grid in grids:
            if found := self._layout_of(grid):
                options |= found[0].options
        return options

    def header(self, grid: Grid, use: Use) -> Header:
        table = self.tables[use.table]
        if use.header_row is None or not 1 <= use.header_row <= len(grid.rows):
            header = find_header(grid.rows, table, self._spellings(table))
        else:
            index = use.header_row - 1
            header = find_header(grid.rows[index : index + 1], table, self._spellings(table))
            header = replace(header, index=index)
        if use.positions is None:
            return header
        columns = {column.name for column in table.columns}
        return header.mapped({name: at for name, at in use.positions.items() if name in columns})

    def remember(
        self, grid: Grid, headers: Mapping[str, Header], options: Mapping[str, str]
    ) -> None:
        """`headers` are by table. A header that needed no help is not kept."""
        names = _as_kept(next(iter(headers.values())).names)
        alike = {name: h for name, h in headers.items() if _as_kept(h.names) == names}
        tables = {name: dict(header.positions) for name, header in alike.items()}
        earlier = self.earlier_answers([grid])
        # The encoding is needed before any header can be recognised.
        answers = {
            name: choice
            for name, choice in {**earlier, **options}.items()
            if choice and name != "encoding" and choice != USUAL_OPTIONS.get(name)
        }
        unaided = {name: find_header(grid.rows, self.tables[name]).positions for name in tables}
        stale = [layout.pk for layout in self.layouts if layout.names == names]
        stale += [layout.pk for layout in self.layouts[MOST_LAYOUTS:]]
        Layout.objects.filter(pk__in=stale).delete()
        if answers or len(tables) > 1 or tables != unaided:
            Layout.objects.create(company=self.company, names=names, tables=tables, options=answers)

    def _layout_of(self, grid: Grid) -> tuple[Layout, int] | None:
        """With the number of the row that is its header."""
        for line, row in enumerate(grid.rows[:ROWS_SEARCHED] if self.layouts else (), 1):
            names = _as_kept(row)
            if layout := next((each for each in self.layouts if each.names == names), None):
                return layout, line
        return None

    def _known_uses(self, index: int, grid: Grid) -> list[Use]:
        named = table_named(grid.name, list(self.tables.values()))
        if found := self._layout_of(grid):
            layout, line = found
            if named is None or named.name in layout.tables or not self._fit(grid, named):
                mapped = layout.tables.items()
                return [Use(index, name, line, at) for name, at in mapped if name in self.tables]
        return [Use(index, named.name)] if named else []

    def _by_fit(self, index: int, grid: Grid) -> list[Use]:
        fits = {name: self._fit(grid, table) for name, table in self.tables.items()}
        best = [name for name, fit in fits.items() if fit == max(fits.values()) and fit > 1]
        return [Use(index, best[0])] if len(best) == 1 else []

    def _fit(self, grid: Grid, table: Table) -> int:
        """How many columns it has of the table's, or 0 if it lacks a required one."""
        positions = find_header(grid.rows, table, self._spellings(table)).positions
        complete = all(column.name in positions for column in table.columns if column.required)
        return len(positions) * complete

    def _spellings(self, table: Table) -> dict[str, str]:
        """They also serve a file whose columns have moved, or grown in number."""
        return {
            layout.names[at]: column
            for layout in reversed(self.layouts)
            for column, at in layout.tables.get(table.name, {}).items()
            if layout.names[at] not in {own.name for own in table.columns}
        }


def _as_kept(header: Sequence[str]) -> list[str]:
    """PostgreSQL refuses a null character, even in JSON."""
    return [UNSTORABLE.sub(" ", tidy(cell)) for cell in header]
