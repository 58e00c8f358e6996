"""From text to rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice

from sheets import limits
from sheets.faults import BadInput, Fault, shortened
from sheets.text import Text

SEPARATORS = "\t|;,"  # Least likely to be part of a value first.
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n]|\Z)', re.IGNORECASE)
_DOUBLED_RETURN = re.compile(r"[^\r\n]*\r\r\n")
_ROWS_LOOKED_AT = 200
_END = "\0end"

# The csv module's own limit is for the whole process, and snapshots have none.
csv.field_size_limit(2**31 - 1)


def detect_separator(sample: str) -> str:
    """The separator of a file that starts with `sample`. A comma if it has one column."""
    if declared := _DECLARED.match(sample):
        return declared[1]

    def fit(separator: str) -> tuple[int, ...]:
        rows = sample_rows(sample[:200_000], separator)
        if len(rows) > 2 and not sample[:200_000].endswith(("\n", "\r")):
            rows.pop()  # It may be cut short.
        widths = [
            len(row)
            for row in rows
            if len(row) > 1 or any(map(str.strip, row))
            # Once for each of its lines, or a wrong separator would win by breaking rows up.
            for _ in "".join(row).splitlines() or [""]
        ]
        runs = [list(run) for split, run in groupby(widths, lambda width: width > 1) if split]
        longest: list[int] = max(runs, key=len, default=[])
        if not longest:
            return ()
        width, agreeing = Counter(longest).most_common(1)[0]
        return agreeing == len(widths), len(longest), agreeing, width

    fits = {separator: fit(separator) for separator in SEPARATORS}
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] else ","


def sample_rows(sample: str, separator: str) -> list[list[str]]:
    """The first rows of a file that starts with `sample`, enough to find the header in."""
    return list(islice(_reader(_lines(sample), separator), _ROWS_LOOKED_AT))


def split_rows(text: str, separator: str, file: str) -> list[list[str]]:
    """Every row, empty ones too, so that a row's number is its place. Raises BadInput."""
    if text.count(separator) > limits.CELLS:
        raise limits.too_many_cells(file)
    try:
        rows = list(_reader(_lines(text), separator, strict=True))
    except csv.Error:
        rows = _split_with_loose_quotes(text, separator, file)
    check_cell_lengths(rows, file)
    return rows


def exact_rows(text: str) -> Iterator[list[str]]:
    """The rows of a file that we wrote ourselves."""
    return csv.reader(io.StringIO(text, newline=""))


def check_cell_lengths(rows: list[list[str]], file: str) -> None:
    if max(map(len, chain.from_iterable(rows)), default=0) <= limits.CELL_CHARACTERS:
        return
    for line, row in enumerate(rows, 1):
        for position, cell in enumerate(row):
            if len(cell) > limits.CELL_CHARACTERS:
                above = rows[0][position] if line > 1 and position < len(rows[0]) else ""
                raise limits.cell_too_long(file, line, shortened(above))


def _split_with_loose_quotes(text: str, separator: str, file: str) -> list[list[str]]:
    """Forgives `"Main" Street`, but not a quotation mark that swallows the rows after it."""
    rows = list(_reader(chain(_lines(f"{text}\n"), [_END]), separator))
    for line, row in enumerate(rows, 1):
        for cell in row:
            runs_on = "\n" in cell or "\r" in cell
            if runs_on and (separator in cell or cell.endswith(_END)):
                problem = Text("A quotation mark opens here and is not closed. Close or remove it.")
                raise BadInput(Fault(problem, file, line, value=shortened(cell.splitlines()[0])))
    return rows[:-1]


def _lines(text: str) -> io.StringIO:
    if _DOUBLED_RETURN.match(text):
        text = text.replace("\r\r\n", "\r\n")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    return io.StringIO(text, newline="")


def _reader(lines: Iterable[str], separator: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)
