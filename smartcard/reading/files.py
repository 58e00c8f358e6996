"""Finds the tables in an upload, and hands over their cells a block at a time."""

import codecs
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath

import polars as pl

from sheets import limits
from sheets.decoding import detect_encoding
from sheets.delimited import detect_separator, sample_rows, split_rows
from sheets.faults import BadInput, Fault
from sheets.grids import file_grids, may_hold_tables, stem
from sheets.options import ReadOptions
from sheets.text import Text
from sheets.unpacking import ZIP_START, File, members_of, open_zip, unpack, unwrap
from sheets.workbooks.reading import WORKBOOK_START

MOST_BYTES = 40_000 * limits.MEGABYTE  # One file or zip, unpacked.
SMALL_BYTES = 20 * limits.MEGABYTE  # A zip of this size is opened in memory.
BLOCK_BYTES = 32 * limits.MEGABYTE
SAMPLE_BYTES = 200_000
BEYOND = "beyond"  # In a text file, the cell after the last that its header names.
Positions = Mapping[str, int]


@dataclass(frozen=True)
class Source:
    """One text file, or one sheet of a workbook."""

    name: str
    stem: str
    head: list[list[str]]  # Its first rows.
    # Given the header's index and the columns wanted: their cells as text, and `line`.
    blocks: Callable[[int, Positions], Iterator[pl.DataFrame]]
    guessed_codec: str = ""


def sources_in(
    path: Path, name: str, options: ReadOptions, skips: Callable[[str], bool]
) -> list[Source]:
    """`skips` tells by its stem that a file or sheet is some other table. Raises BadInput."""
    files, sources = _files(path, name), []
    for file in files:
        if len(files) > 1 and (skips(stem(file)) or not may_hold_tables(file)):
            continue
        for inner in unwrap(file):
            sources += _sources(inner, options)
    return [source for source in sources if len(sources) == 1 or not skips(source.stem)]


def _files(path: Path, name: str) -> list[File]:
    """Unlike other tables, taps may be too many to hold in memory."""
    if not path.is_file() or path.stat().st_size <= SMALL_BYTES:
        return unpack(path, name)
    whole = File(PurePosixPath(name or path.name), lambda: path.open("rb"))
    if not whole.start().startswith(ZIP_START):
        return [whole]
    return members_of(whole, open_zip(whole.name, path, MOST_BYTES))


def _sources(file: File, options: ReadOptions) -> list[Source]:
    start = file.start(SAMPLE_BYTES)
    if start.startswith(WORKBOOK_START):
        return [
            Source(grid.name, grid.name, grid.rows[:200], partial(_grid_blocks, grid.rows))
            for grid in file_grids(file, options)
        ]
    if b"\0\0\0\0" in start[:4000]:
        problem = Text("This is not a table. Give CSV or a workbook, alone or in a zip or gzip.")
        raise BadInput(Fault(problem, file.name))
    codec = detect_encoding(start, options.encoding, file.name)
    sample = start.decode(codec, errors="replace").lstrip("\ufeff")
    separator = detect_separator(sample)
    head = sample_rows(sample, separator)

    def blocks(header: int, wanted: Positions) -> Iterator[pl.DataFrame]:
        wanted = {**wanted, BEYOND: len(head[header])}
        return _text_blocks(file, codec, options, separator, header, wanted)

    guessed = "" if options.encoding or codec.startswith("utf") else codec
    return [Source(file.name, stem(file), head, blocks, guessed)]


def _grid_blocks(rows: list[list[str]], header: int, wanted: Positions) -> Iterator[pl.DataFrame]:
    yield _frame(rows, wanted).with_row_index("line", 1)[header + 1 :]


def _frame(rows: Sequence[Sequence[str]], wanted: Positions) -> pl.DataFrame:
    cells = {
        name: [str(row[at]) if at < len(row) else None for row in rows]
        for name, at in wanted.items()
    }
    return pl.DataFrame(cells, dict.fromkeys(wanted, pl.String))


def _text_blocks(
    file: File, codec: str, options: ReadOptions, separator: str, header: int, wanted: Positions
) -> Iterator[pl.DataFrame]:
    line = 1
    for block in _whole_lines(file, codec, options):
        try:
            frame = _split(block, separator, wanted, file.name)
        except BadInput as error:
            faults = (replace(f, row=f.row and f.row + line - 1) for f in error.faults)
            raise BadInput(replace(fault, column="", value="") for fault in faults) from None
        yield frame.with_row_index("line", line).filter(pl.col("line") > header + 1)
        line += frame.height


def _split(block: bytes, separator: str, wanted: Positions, file: str) -> pl.DataFrame:
    """polars is trusted where each line gave one row. Anything odd goes the slow, careful way."""
    width = max(wanted.values()) + 1
    if b'"' not in block or f'{separator} "'.encode() not in block:
        try:
            # The line put in front fixes the width, whatever title the block starts with.
            frame = pl.read_csv(
                separator.join(map(str, range(width))).encode() + b"\n" + block,
                separator=separator,
                columns=sorted(set(wanted.values())),
                infer_schema=False,
                truncate_ragged_lines=True,
                encoding="utf8-lossy",
            )
        except pl.exceptions.PolarsError:
            pass
        else:
            if frame.height == block.count(b"\n"):
                return frame.select(pl.col(str(at)).alias(name) for name, at in wanted.items())
    return _frame(split_rows(block.decode(errors="replace"), separator, file), wanted)


def _whole_lines(file: File, codec: str, options: ReadOptions) -> Iterator[bytes]:
    """Blocks of UTF-8 that end with a line."""
    held = bytearray()
    for chunk in _as_utf8(file, codec, options):
        if len(chunk) >= limits.LINE_BYTES and b"\n" not in chunk and b"\r" not in chunk:
            raise limits.cell_too_long(file.name, None)
        held += chunk
        if len(held) >= BLOCK_BYTES:
            end = held.rfind(b"\n") + 1 or held.rfind(b"\r") + 1
            if held.count(b'"', 0, end) % 2 == 0 or len(held) >= 2 * BLOCK_BYTES:
                yield _with_plain_ends(bytes(held[:end]))
                del held[:end]
    if held.strip():
        yield _with_plain_ends(bytes(held))


def _with_plain_ends(block: bytes) -> bytes:
    if b"\r" in block:
        block = block.replace(b"\r", b"" if b"\n" in block else b"\n")
    return block if block.endswith(b"\n") else block + b"\n"


def _as_utf8(file: File, codec: str, options: ReadOptions) -> Iterator[bytes]:
    chunks = file.chunks(MOST_BYTES)
    if codec == "utf-8":  # A file that starts in ASCII may yet turn out to be in a code page.
        for chunk in chunks:
            if not chunk.isascii():
                codec = detect_encoding(chunk, options.encoding, file.name)
                chunks = chain([chunk], chunks)
                break
            yield chunk
    decoder = codecs.getincrementaldecoder(codec)(errors="replace")
    for chunk in chunks:
        is_plain = not codec.startswith("utf") and chunk.isascii() and not decoder.getstate()[0]
        yield chunk if is_plain or codec.startswith("utf-8") else decoder.decode(chunk).encode()
