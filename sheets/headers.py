"""Which row is the header, and which declared column each of its cells names."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import islice

from sheets.faults import Fault, shortened
from sheets.guards import tidy
from sheets.tables import Column, Kind, Table
from sheets.text import Text

_ROWS_SEARCHED = 50
_NOTE = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]\W*", re.DOTALL)
_UNITS = {"minutes": ("min", "mins", "minutes", "분"), "km": ("km",), "days": ("days", "일")}
_COUNTERS = ("명", "대", "석", "원", "개", "optional", "required", "필수", "선택")
_LIKENESS = 0.8
_NOTED = 1000  # Added to the rank of a name that matches only without its note.

_translations_of: list[Callable[[Text], Iterable[str]]] = []


def accept_translated_labels(translations: Callable[[Text], Iterable[str]]) -> None:
    """In every language at once, so that a file means the same whoever reads it."""
    _translations_of[:] = [translations]


@dataclass(frozen=True)
class Header:
    index: int  # Into the grid's rows.
    names: tuple[str, ...]  # As written.
    positions: Mapping[str, int]  # Into `names`, by declared column.
    twins: tuple[tuple[str, int], ...] = ()  # Further cells that name a column already placed.
    settled: bool = False  # A person has seen the mapping, so there is nothing to warn of.

    @property
    def unknown(self) -> list[int]:
        """The positions of the named cells that no column uses."""
        used = set(self.positions.values())
        return [at for at, name in enumerate(self.names) if name and at not in used]

    def mapped(self, positions: Mapping[str, int]) -> "Header":
        """With a person's own mapping. One cell may serve several columns."""
        inside = {name: at for name, at in positions.items() if 0 <= at < len(self.names)}
        return replace(self, positions=inside, twins=(), settled=True)


def plain_name(name: str) -> str:
    """Without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name)).casefold()


def find_header(
    rows: Sequence[Sequence[str]], table: Table, remembered: Mapping[str, str] | None = None
) -> Header:
    """The row that names the most columns, or else the first of the fullest.

    `remembered` gives the column for a header cell's text, or "" to leave that cell unused.
    """
    spellings = _spellings(table, remembered or {})
    filled = (index for index, row in enumerate(rows) if any(map(tidy, row)))
    headers = [_match(index, rows[index], spellings) for index in islice(filled, _ROWS_SEARCHED)]
    if not headers:
        return Header(0, (), {})
    widths = [sum(map(bool, header.names)) for header in headers]
    best = max(headers, key=lambda header: len(header.positions))
    if len(best.positions) > 1:
        return best
    # One match may be a title, such as "Route", or a value. The header is as wide as the table.
    usual = sorted(widths)[len(widths) // 2]
    wide = [header for header, width in zip(headers, widths, strict=True) if width >= usual]
    return max(wide, key=lambda header: len(header.positions)) if best in wide else wide[0]


def header_faults(header: Header, table: Table) -> list[Fault]:
    if not header.names:
        return [Fault(Text("This table is empty: it has not even a header."), table.name)]
    line = header.index + 1
    faults = []
    for column in table.columns:
        if column.required and column.name not in header.positions:
            if (near := _misspelling(column, header)) is not None:
                problem = Text("This column is missing. Is “{header}” meant for it?", header=near)
            else:
                found = shortened(", ".join(filter(None, header.names)), 200)
                problem = Text("This column is missing. The header has: {found}.", found=found)
            faults.append(Fault(problem, table.name, line, column.name))
    return faults + repeated_name_faults(header, table.name)


def repeated_name_faults(header: Header, place: str) -> list[Fault]:
    problem = Text("Two columns have this name. Rename or remove one.")
    return [
        Fault(problem, place, header.index + 1, name, shortened(header.names[at]))
        for name, at in header.twins
        if plain_name(header.names[at]) == plain_name(header.names[header.positions[name]])
    ]


def header_warnings(header: Header, table: Table) -> list[Text]:
    if header.settled:
        return []
    warnings = [
        Text(
            "In {table}, both “{used}” and “{unused}” could be {column}. The first was used.",
            table=table.name,
            used=shortened(header.names[header.positions[name]]),
            unused=shortened(header.names[at]),
            column=name,
        )
        for name, at in header.twins
    ]
    for column in table.columns:
        if column.name not in header.positions and (near := _misspelling(column, header)):
            warnings.append(
                Text(
                    "In {table}, the column “{header}” was not used. If it is {column}, rename it.",
                    table=table.name,
                    header=near,
                    column=column.name,
                )
            )
    return warnings


def looks_like(name: str, spellings: Iterable[str]) -> bool:
    """A slip of the keys, or one of the spellings with something added."""
    plain, known = plain_name(name), [plain_name(spelling) for spelling in spellings]
    words = {plain_name(word) for word in re.split(r"[\W_]", name)}
    return (
        bool(get_close_matches(plain, known, 1, _LIKENESS))
        or any(sorted(plain) == sorted(spelling) for spelling in known)
        or any(spelling in words or (len(spelling) > 4 and spelling in plain) for spelling in known)
    )


def _misspelling(column: Column, header: Header) -> str | None:
    twins = {at for _, at in header.twins}
    unknown = (header.names[at] for at in header.unknown if at not in twins)
    spellings = (column.name, *column.aliases)
    # A distance with no unit may be metres or miles, so it is never taken, only pointed out.
    spellings += ("distance",) if column.name == "km" else ()
    return next((shortened(name) for name in unknown if looks_like(name[:200], spellings)), None)


Spellings = dict[str, tuple[int, Column | None]]
"""By plain name: its rank, lower being surer, and the column that it stands for."""


def _spellings(table: Table, remembered: Mapping[str, str]) -> Spellings:
    columns = {column.name: column for column in table.columns}
    ranked: list[tuple[str, Column | None]] = [
        (written, columns.get(name)) for written, name in remembered.items()
    ]
    ranked += [(column.name, column) for column in table.columns]
    ranked += [(alias, column) for column in table.columns for alias in column.aliases]
    ranked += [(column.label.template, column) for column in table.columns]
    for translations in _translations_of:
        ranked += [(word, each) for each in table.columns for word in translations(each.label)]
    spellings: Spellings = {}
    for rank, (written, column) in enumerate(ranked):
        spellings.setdefault(plain_name(written), (rank, column))
    spellings.pop("", None)
    return spellings


def _match(index: int, row: Sequence[str], spellings: Spellings) -> Header:
    names = tuple(map(tidy, row))
    claims = []
    for at, name in enumerate(names):
        rank, column = spellings.get(plain_name(name), (None, None))
        if rank is None and (noted := _NOTE.fullmatch(name[:200])):
            rank, column = spellings.get(plain_name(noted[1]), (0, None))
            rank += _NOTED
            if column and not _is_harmless(plain_name(noted[2]), column):
                column = None
        if column:
            claims.append((rank, at, column.name))
    positions: dict[str, int] = {}
    twins = [(name, at) for _, at, name in sorted(claims) if positions.setdefault(name, at) != at]
    return Header(index, names, positions, tuple(twins))


def _is_harmless(note: str, column: Column) -> bool:
    """Whether a note in brackets leaves the meaning alone. After a number it may be a unit."""
    if column.kind not in (Kind.INTEGER, Kind.NUMBER) or note in _COUNTERS:
        return True
    if "cost" in column.name and note in ("", "krw", "eur", "usd", "gbp", "jpy"):
        return True
    return any(note in _UNITS.get(word, ()) for word in column.name.split("_"))
