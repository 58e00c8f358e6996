"""How large an input may be. Each limit is tested before the memory for it is taken."""

from collections.abc import Sequence

from sheets.faults import BadInput, Fault
from sheets.text import Text

MEGABYTE = 1024 * 1024

UPLOAD_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 2000 * MEGABYTE  # Everything in one zip.
TABLE_BYTES = 250 * MEGABYTE  # One table or workbook, unpacked.
FILES = 2000  # In one zip or folder.
ROWS = 2_000_000
FEED_ROWS = 20_000_000  # A GTFS feed's stop_times.txt and shapes.txt.
COLUMNS = 1000
CELLS = 30_000_000  # Rows times columns.
CELL_CHARACTERS = 10_000
LINE_BYTES = MEGABYTE
FAULTS = 1000  # Listed for one table. The rest are counted.


def too_large(file: str, limit: int) -> BadInput:
    problem = Text("The file is larger than the limit of {size} MB.", size=limit // MEGABYTE)
    return BadInput(Fault(problem, file))


def unpacks_too_large(file: str, limit: int) -> BadInput:
    problem = Text("Unpacked, this is larger than the limit of {size} MB.", size=limit // MEGABYTE)
    return BadInput(Fault(problem, file))


def too_many_files(file: str) -> BadInput:
    problem = Text("This holds more than the limit of {count} files.", count=f"{FILES:,}")
    return BadInput(Fault(problem, file))


def too_many_rows(file: str, limit: int) -> BadInput:
    problem = Text("There are more rows than the limit of {count}.", count=f"{limit:,}")
    return BadInput(Fault(problem, file))


def too_many_cells(file: str) -> BadInput:
    problem = Text(
        "There are more cells than the limit of {count}. Delete any stray cell far below or "
        "beside the table.",
        count=f"{CELLS:,}",
    )
    return BadInput(Fault(problem, file))


def cell_too_long(file: str, row: int | None, column: str = "") -> BadInput:
    problem = Text(
        "A cell is longer than the limit of {count} characters.", count=f"{CELL_CHARACTERS:,}"
    )
    return BadInput(Fault(problem, file, row, column))


def check_shape(file: str, rows: int, columns: int) -> None:
    if rows > ROWS:
        raise too_many_rows(file, ROWS)
    if columns > COLUMNS:
        problem = Text("There are more columns than the limit of {count}.", count=f"{COLUMNS:,}")
        raise BadInput(Fault(problem, file))
    if rows * columns > CELLS:
        raise too_many_cells(file)


def first_faults(faults: Sequence[Fault]) -> list[Fault]:
    """One table's faults, cut to a number that a person can use."""
    if len(faults) <= FAULTS:
        return list(faults)
    rest = Text("Further faults, not listed: {count}.", count=len(faults) - FAULTS)
    return [*faults[:FAULTS], Fault(rest, faults[FAULTS].table)]
