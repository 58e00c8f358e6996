"""Changes some rows of a published file, and leaves the others byte for byte."""

import csv
import io
from collections.abc import Callable, Iterator, Mapping, Sequence

from sheets.asides import is_fence, is_filler
from sheets.delimited import detect_separator
from sheets.guards import tidy
from timetables.gtfs.files import Record, column_names

Edit = Callable[[Record], Sequence[Mapping[str, str]]]
"""The rows that a row becomes, each as the cells that differ from it."""

KEEP: Sequence[Mapping[str, str]] = ({},)


def edited(data: bytes, edit: Edit, new_column: str = "") -> bytes:
    """`data` is UTF-8. `new_column` is added if it is not there.

    Where a row becomes several, those go to the end: all first copies, then all second ones. So
    copies of a trip's rows stay together.
    """
    text = data.decode(errors="surrogateescape")
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    separator = detect_separator(text.removeprefix(mark))
    line_end = "\r\n" if "\r\n" in text[:20_000] else "\n" if "\n" in text else "\r"
    out = io.StringIO(newline="")
    writer = csv.writer(out, delimiter=separator, lineterminator=line_end)
    header: list[str] = []
    is_widened = False
    copies: list[tuple[str, int, list[str]]] = []
    for row, written in _rows_as_written(text.removeprefix(mark), separator):
        if is_fence(row):
            continue
        if is_filler(row) or written.lower().startswith("sep="):
            out.write(written)
        elif not header:
            is_widened = bool(new_column) and new_column not in column_names(row)
            row += [new_column] * is_widened
            header = column_names(row)
            writer.writerow(row) if is_widened else out.write(written)
        else:
            record = Record("", 0, zip(header, map(tidy, row), strict=False))
            changes = edit(record)
            if changes is KEEP and not is_widened:
                out.write(written if written.endswith(("\n", "\r")) else written + line_end)
                continue
            cells = list(zip(header, row + [""] * len(header), strict=False))
            rows = [[change.get(name, cell) for name, cell in cells] for change in changes]
            if len(rows) > 1:
                copies += [(record["trip_id"], number, each) for number, each in enumerate(rows)]
            else:
                writer.writerows(rows)
    writer.writerows(row for *_, row in sorted(copies, key=lambda copy: copy[:2]))
    return (mark + out.getvalue()).encode(errors="surrogateescape")


def _rows_as_written(text: str, separator: str) -> Iterator[tuple[list[str], str]]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=""):
            taken.append(line)
            yield line

    for row in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
        yield row, "".join(taken)
        taken.clear()
