"""A streaming look at an xlsx or ods file before the workbook reader sees it.

That reader builds each sheet's whole rectangle, and ends the process if it cannot. It also
reads an error such as #REF! as a blank, 7 formatted as 007 as plain 7, and 10% as 0.1.
"""

from collections.abc import Callable
from functools import cache
from itertools import product
from xml.parsers import expat
from zipfile import ZipFile

from sheets import limits
from sheets.workbooks.formats import BUILT_IN, PERCENT, Corrections, as_shown, digits_shown

Attributes = dict[str, str]
UNCALCULATED = "#VALUE!"
_CORRECTION_BYTES = 200  # About the memory that one takes.


def survey(archive: ZipFile, file: str) -> dict[str, Corrections]:
    """Corrections by sheet name. Raises BadInput past a limit."""
    if "content.xml" in archive.namelist():
        content = _OpenDocument(file)
        _parse(archive, "content.xml", content.start, content.text, content.end)
        return content.corrections
    strings = _SharedStrings(file)
    _parse(archive, "xl/sharedStrings.xml", strings.start, strings.text)
    widths = _padded_widths(archive)
    corrections = {}
    characters = 0
    for name, part in _sheet_parts(archive).items():
        page = _Worksheet(file, strings.lengths, widths, characters)
        _parse(archive, part, page.start, page.text)
        corrections[name], characters = page.corrections, page.characters
    return corrections


class _SharedStrings:
    def __init__(self, file: str) -> None:
        self.file = file
        self.lengths: list[int] = []
        self.in_text = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        self.in_text = tag == "t"
        if tag == "si":
            self.lengths.append(0)
        elif tag == "sst" and int(attributes.get("uniqueCount", 0)) > limits.CELLS:
            raise limits.too_many_cells(self.file)

    def text(self, words: str) -> None:
        if self.in_text and self.lengths:
            self.lengths[-1] += len(words)
            if self.lengths[-1] > limits.LINE_BYTES:
                raise limits.cell_too_long(self.file, None)


class _Worksheet:
    def __init__(
        self, file: str, lengths: list[int], widths: dict[str, int], characters: int
    ) -> None:
        self.file, self.lengths, self.widths, self.characters = file, lengths, widths, characters
        self.corrections: Corrections = {}
        self.row = self.column = -1
        self.height = self.width = self.length = 0
        self.tag = ""
        self.cell: Attributes = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        self.tag = tag = _local(tag)
        if tag == "c":
            self.cell, self.length = attributes, 0
            self.column += 1
            if address := attributes.get("r"):
                letters = address.rstrip("0123456789")
                self.row, self.column = int(address[len(letters) :]) - 1, _column_number(letters)
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag in ("v", "is", "f"):
            if self.row >= self.height or self.column >= self.width:
                self.height = max(self.height, self.row + 1)
                self.width = max(self.width, self.column + 1)
                limits.check_shape(self.file, self.height, self.width)
            if tag == "f" and self.cell.get("t") != "str":
                self.corrections[self.row, self.column] = UNCALCULATED

    def text(self, words: str) -> None:
        self.length += len(words)
        if self.length > limits.LINE_BYTES:
            raise limits.cell_too_long(self.file, self.row + 1)
        if self.tag != "v" or words.isspace():
            return
        kind = self.cell.get("t", "n")
        self.corrections.pop((self.row, self.column), None)
        if kind == "s":
            self.characters += self.lengths[int(words)]
            if self.characters > limits.TABLE_BYTES:
                raise limits.unpacks_too_large(self.file, limits.TABLE_BYTES)
        elif kind == "e":
            self.corrections[self.row, self.column] = words
        elif kind == "n":
            width = self.widths.get(self.cell.get("s", ""))
            if width and (shown := as_shown(float(words), width)):
                self.corrections[self.row, self.column] = shown


class _OpenDocument:
    """Here a few bytes can repeat a cell a million times each way."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.corrections: dict[str, Corrections] = {}
        self.page: Corrections = {}
        self.row = self.column = self.width = self.characters = self.length = 0
        self.rows_repeated = self.columns_repeated = 1

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self.page = self.corrections.setdefault(attributes.get("table:name", ""), {})
            self.row = self.width = 0
        elif tag == "table:table-row":
            self.rows_repeated = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.columns_repeated = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self.column += self.columns_repeated
            self.length = 0
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                self.width = max(self.width, self.column)
                limits.check_shape(self.file, self.row + self.rows_repeated, self.width)
                self.text(attributes.get("office:string-value", ""))
                if attributes.get("calcext:value-type") == "error":
                    self._correct(UNCALCULATED)
                elif attributes.get("office:value-type") == "percentage":
                    self._correct(as_shown(float(attributes["office:value"]), PERCENT))
        elif tag == "text:s":
            self._count(abs(int(attributes.get("text:c", 1))))

    def end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.rows_repeated
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.columns_repeated = 0

    def text(self, words: str) -> None:
        self._count(len(words))

    def _correct(self, shown: str) -> None:
        self._count(_CORRECTION_BYTES)
        rows = range(self.row, self.row + self.rows_repeated)
        columns = range(self.column - self.columns_repeated, self.column)
        self.page.update(dict.fromkeys(product(rows, columns), shown))

    def _count(self, length: int) -> None:
        self.length += length
        self.characters += length * self.rows_repeated * self.columns_repeated
        if self.length > limits.LINE_BYTES:
            raise limits.cell_too_long(self.file, self.row + 1)
        if self.characters > limits.TABLE_BYTES:
            raise limits.unpacks_too_large(self.file, limits.TABLE_BYTES)


def related_parts(archive: ZipFile, relations: str) -> dict[str, str]:
    """By the id with which the workbook refers to each."""
    return {
        attributes["Id"]: "xl/" + attributes["Target"].removeprefix("/").removeprefix("xl/")
        for tag, attributes in _elements(archive, relations)
        if tag == "Relationship"
    }


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    parts = related_parts(archive, "xl/_rels/workbook.xml.rels")
    return {
        attributes["name"]: parts[value]
        for tag, attributes in _elements(archive, "xl/workbook.xml")
        if tag == "sheet"
        for name, value in attributes.items()
        if name.endswith(":id")
    }


def _padded_widths(archive: ZipFile) -> dict[str, int]:
    """`digits_shown`, for each cell style that has any."""
    formats = {str(number): digits for number, digits in BUILT_IN.items()}
    styles: list[int] = []
    for tag, attributes in _elements(archive, "xl/styles.xml"):
        if tag == "numFmt" and (digits := digits_shown(attributes.get("formatCode", ""))):
            formats[attributes["numFmtId"]] = digits
        elif tag == "cellXfs":
            styles = []  # The ones before were named styles, which cells do not point at.
        elif tag == "xf":
            styles.append(formats.get(attributes.get("numFmtId", ""), 0))
    return {str(style): width for style, width in enumerate(styles) if width}


def _elements(archive: ZipFile, part: str) -> list[tuple[str, Attributes]]:
    found = []

    def note(tag: str, attributes: Attributes) -> None:
        if _local(tag) in ("Relationship", "sheet", "numFmt", "cellXfs", "xf"):
            found.append((_local(tag), attributes))

    _parse(archive, part, note)
    return found


def _parse(
    archive: ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    text: Callable[[str], None] | None = None,
    end: Callable[[str], None] | None = None,
) -> None:
    for name in archive.namelist():
        if name.replace("\\", "/").lower() == part.lower():
            parser = expat.ParserCreate()
            parser.buffer_text = True
            parser.StartElementHandler = start
            parser.CharacterDataHandler = text
            parser.EndElementHandler = end
            parser.EntityDeclHandler = _refuse_entities
            with archive.open(name) as stream:
                while chunk := stream.read(limits.LINE_BYTES):
                    parser.Parse(chunk)


def _refuse_entities(*_: object) -> None:
    raise ValueError("No spreadsheet declares entities, and they can expand without end.")


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@cache
def _column_number(letters: str) -> int:
    if not (letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(reversed(letters.upper()))) - 1
