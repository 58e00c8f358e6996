"""One small timetable, and ways to save and read it."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from xlsxwriter import Workbook

from depots.tables import PLACES
from sheets.faults import BadInput
from sheets.grids import open_grids
from sheets.options import ReadOptions
from sheets.parsing import Draft
from sheets.tables import Column, Table
from sheets.text import Text
from timetables.tables import TRIPS

HEADER = "trip_id,route_id,from_place,departure,to_place,arrival,km"
CLEAN = f"{HEADER}\n8857,007,서울역,06:05,B,06:50,12.5\n8858,007,B,23:40,서울역,25:10,1234.5\n"
ROWS = [
    TRIPS.row(**dict(zip(HEADER.split(","), values, strict=True)))
    for values in (
        ("8857", "007", "서울역", 21_900, "B", 24_600, 12.5),
        ("8858", "007", "B", 85_200, "서울역", 90_600, 1234.5),
    )
]
PLACES_CSV = "place_id\n서울역\nB\n"
BOTH = (TRIPS, PLACES)


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(files):
    data = io.BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return data.getvalue()


def xlsx(sheets, finish=None, **options):
    """A cell is a value, or a value and its number format."""
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True, **options}) as workbook:
        for name, rows in sheets.items():
            page = workbook.add_worksheet(name)
            for line, row in enumerate(rows):
                for at, cell in enumerate(row):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    page.write(line, at, value, workbook.add_format({"num_format": shown}))
            if finish:
                finish(page)
    return data.getvalue()


def ods(rows):
    """`rows` is the XML inside one sheet."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="trips">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def table_of(**kinds):
    columns = tuple(Column(name, kind, Text("")) for name, kind in kinds.items())
    return Table("things", Text("Things"), columns)


def read(content, table=TRIPS, **options):
    options = ReadOptions(**options)
    (grid,) = open_grids(as_bytes(content), options, "upload")
    return checked(Draft(grid, table).parse(options))


def checked(parsed):
    if parsed.faults:
        raise BadInput(parsed.faults)
    return parsed.sheet


def faults_of(reader, *arguments, **options):
    with pytest.raises(BadInput) as refusal:
        reader(*arguments, **options)
    return refusal.value.faults


def said(texts):
    return "\n".join(map(str, texts))
