"""A file's sheets read as tables, and checked as far as they can be before any is loaded."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from companies.models import Company
from registers.bindings import CODE
from registers.imports.choices import Use
from registers.register import Register
from registers.services import Batch
from sheets.faults import Fault
from sheets.grids import Grid
from sheets.headers import Header
from sheets.options import ReadOptions
from sheets.parsing import Draft, Parsed
from sheets.rules import reference_faults
from sheets.text import Text


@dataclass(frozen=True)
class Part:
    use: Use
    grid: Grid
    header: Header
    parsed: Parsed

    def ids(self, refused_only: bool = False) -> set[str]:
        """Those that other tables may refer to."""
        key = self.parsed.sheet.table.key
        sheets = [self.parsed.refused] + ([] if refused_only else [self.parsed.sheet])
        return {id_ for sheet in sheets for id_ in sheet.values(key[0]) if id_} if key else set()

    def placed(self, fault: Fault) -> Fault:
        """With the sheet and the column as the file names them."""
        at = self.header.positions.get(fault.column)
        column = self.header.names[at] if at is not None else ""
        return replace(fault, table=self.grid.name, column=column or fault.column)


def read_parts(
    drafts: Sequence[tuple[Use, Draft]], options: ReadOptions, starting: Callable[[Draft], None]
) -> list[Part]:
    parts = []
    for use, draft in drafts:
        starting(draft)
        evidence = draft.evidence_among(other for _, other in drafts)
        parts.append(Part(use, draft.grid, draft.header, draft.parse(options, evidence)))
    return parts


def twice_used(uses: Iterable[Use], grids: Sequence[Grid]) -> list[Fault]:
    first: dict[str, Use] = {}
    return [
        Fault(
            Text(
                "“{one}” is also imported as {table}. Import one of the two at a time.",
                one=grids[first[use.table].source].name,
                table=use.table,
            ),
            grids[use.source].name,
        )
        for use in uses
        if first.setdefault(use.table, use) is not use
    ]


def batch_of(
    company: Company, register: Register[Any], parts: Mapping[str, Part], replace_rows: bool
) -> tuple[Batch, list[Fault]]:
    """The sound rows of the register's part, and what is wrong with the others."""
    part = parts[register.name]
    parsed = part.parsed
    references = [
        binding.column
        for name, binding in register.bindings.items()
        if binding.target and binding.column.refers_to and name not in register.creates
    ]
    known: dict[str, set[str]] = {}
    refused: dict[str, set[str]] = {}
    for column in references:
        other = parts.get(column.refers_to)
        if column.refers_to in known or (other and not other.parsed.has_columns):
            continue
        stored = register.choices_for(company, column.name).values_list(CODE, flat=True)
        known[column.refers_to] = {*stored, *(other.ids() if other else ())}
        refused[column.refers_to] = other.ids(refused_only=True) if other else set()
    faults = [*parsed.faults, *reference_faults(parsed.sheet, known)]
    faults += reference_faults(parsed.refused, known) if parsed.has_columns else []

    # A row that only waits for a refused one has no fault of its own to list.
    faulty = {fault.row for fault in faults}
    sound = [
        index
        for index, row in enumerate(parsed.sheet)
        if parsed.sheet.line(index) not in faulty
        and all(
            c.refers_to in known and row[c.name] not in refused[c.refers_to] for c in references
        )
    ]
    is_whole = not faults and len(sound) == len(parsed.sheet)
    columns = tuple(part.header.positions)
    return Batch(register, parsed.sheet.only(sound), columns, replace_rows and is_whole), faults
