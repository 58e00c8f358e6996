"""The long files of a feed as data frames of text."""

from collections.abc import Sequence

import polars as pl

from sheets import limits
from sheets.asides import is_fence
from sheets.decoding import detect_encoding
from sheets.delimited import detect_separator, sample_rows
from sheets.faults import Fault, shortened
from sheets.guards import UNSTORABLE, tidy
from sheets.parsing import more_cells_than_header
from sheets.text import Text
from timetables.gtfs.files import FeedFiles, column_names

LINE = "line"


def read_frame(
    files: FeedFiles, name: str, required: Sequence[str], optional: Sequence[str]
) -> pl.DataFrame:
    """Those columns, trimmed, with null for a blank, and each row's number as `line`."""
    frame = _read_quickly(files, name)
    if frame is None:
        frame = _read_carefully(files, name)
    if frame.height:
        files.require_columns(name, frame.columns, required)
    wanted = [*required, *optional]
    absent = [pl.lit(None, pl.String).alias(each) for each in wanted if each not in frame.columns]
    frame = frame.with_columns(absent).select(LINE, *wanted)
    frame = frame.with_columns(_tidied(files, name, frame, column) for column in wanted)
    return frame.filter(pl.any_horizontal(pl.col(wanted).is_not_null()))


def note_faults(
    files: FeedFiles, name: str, rows: pl.DataFrame, column: str, problem: Text
) -> None:
    for line, value in rows.select(LINE, column).head(limits.FAULTS).iter_rows():
        files.faults.append(Fault(problem, name, line, column, shortened(value or "")))


def number(column: str) -> pl.Expr:
    """Null for whatever is not a finite number."""
    value = pl.col(column).str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    return pl.when(value.is_finite()).then(value).alias(column)


def _tidied(files: FeedFiles, name: str, frame: pl.DataFrame, column: str) -> pl.Series:
    """As the short files are, so that ids match. Few distinct cells need it."""
    cells = frame[column]
    distinct = cells.drop_nulls().unique()
    suspect = distinct.filter(distinct.str.contains(r"^$|^\s|\s$|[^ -~]"))
    if unstorable := [cell for cell in suspect if UNSTORABLE.search(tidy(cell))]:
        problem = Text("This holds a control character. Type it again.")
        note_faults(files, name, frame.filter(cells.is_in(unstorable)), column, problem)
    changes = {cell: tidy(cell) or None for cell in suspect if not cell or tidy(cell) != cell}
    return cells.replace(changes) if changes else cells


def _read_quickly(files: FeedFiles, name: str) -> pl.DataFrame | None:
    """None for a file too irregular to be trusted to polars."""
    data = files.data(name)
    if not detect_encoding(data, files.options.encoding, name).startswith("utf-8"):
        data = files.text(name, data).encode()
    sample = data[:20_000].decode("utf-8-sig", errors="replace")
    separator = detect_separator(sample)
    header = column_names(next(iter(sample_rows(sample, separator)), []))
    is_plain = len(header) > 1 and len(set(header)) == len(header) and LINE not in header
    if not is_plain or len(header) > limits.COLUMNS or f'{separator} "'.encode() in data:
        return None
    if any(is_fence([line.decode(errors="replace")]) for line in data[-200:].splitlines()):
        return None
    if b"\n" not in data:
        data = data.replace(b"\r", b"\n")
    try:
        frame = pl.read_csv(data, separator=separator, infer_schema=False, new_columns=header)
    except pl.exceptions.PolarsError:
        return None
    longest = frame.select(pl.max_horizontal(pl.all().str.len_bytes().max())).item() or 0
    # Fewer rows than lines: a quotation mark joined some, rightly or not.
    if longest > limits.CELL_CHARACTERS or frame.height < data.rstrip().count(b"\n"):
        return None
    return frame.with_row_index(LINE, offset=2)


def _read_carefully(files: FeedFiles, name: str) -> pl.DataFrame:
    (_, written), *rows = files.numbered_rows(name) or [(1, [])]
    header = column_names(written)
    for line, row in rows:
        if any(map(tidy, row[len(header) :])):
            files.faults.append(Fault(more_cells_than_header(), name, line))
    columns = {
        column: pl.Series([row[at] if at < len(row) else None for _, row in rows], dtype=pl.String)
        for at, column in enumerate(header)
    }
    return pl.DataFrame({**columns, LINE: pl.Series([line for line, _ in rows], dtype=pl.UInt32)})
