"""What is written reads back unchanged, by every way out and in."""

import csv
import io
from datetime import date, datetime
from zipfile import ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from depots.tables import PLACES, TRAVEL_TIMES
from fleet.tables import BUSES
from sheets.cells import BadCell, format_cell, parse_cell
from sheets.reading import read_tables
from sheets.stored import read_stored
from sheets.tables import Kind, Sheet
from sheets.writing import write_csv, write_template, write_workbook, write_zip
from tests.sheets.samples import read, table_of
from timetables.tables import TRIPS

PIECES = [
    *"'\";,|\\=+-@~ \t\n\r\xa0a0",
    *("8857.0", "1.01E+15", "007", "서", "e\u0301", "#N/A", '="1"', "sep=", "_x0041_", "<&"),
]
WORDS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)
LETTERS = [chr(code) for code in (*range(0x250), *range(0x2000, 0x2030), 0x1109, 0xFEFF, 0x1F68C)]
DAYS = st.dates(date(1990, 1, 1), date(2100, 1, 1))


def tuples(items):
    return st.lists(items, min_size=1, max_size=3, unique=True).map(tuple)


VALUES = {
    Kind.ID: WORDS,
    Kind.TEXT: WORDS,
    Kind.IDS: tuples(WORDS),
    Kind.INTEGER: st.integers(-(10**17), 10**17),
    Kind.NUMBER: st.floats(allow_nan=False, allow_infinity=False) | st.just(1.234),
    Kind.BOOLEAN: st.booleans(),
    Kind.TIME: st.integers(-86_400, 30 * 86_400),
    Kind.DATE: DAYS,
    Kind.DATETIME: st.datetimes(datetime(1990, 1, 1), datetime(2100, 1, 1)).map(
        lambda moment: moment.replace(microsecond=0)
    ),
    Kind.DATES: tuples(DAYS),
    Kind.WEEKDAYS: tuples(st.integers(0, 6)),
    Kind.LATITUDE: st.floats(33, 39),
    Kind.LONGITUDE: st.floats(-180, 180).filter(lambda degrees: not 30 < degrees < 42),
}
THINGS = table_of(key=Kind.INTEGER, **{f"a_{kind}": kind for kind in Kind})
SHEETS = st.lists(
    st.fixed_dictionaries(
        {"key": st.just(1)} | {f"a_{kind}": VALUES[kind] | st.none() for kind in Kind}
    ),
    max_size=4,
).map(lambda rows: Sheet(THINGS, rows))


@settings(max_examples=120)
@given(SHEETS)
def test_any_sheet_survives_every_format(sheet):
    assert read_stored(write_zip([sheet]), [THINGS]) == {"things": sheet}
    assert read_tables(write_zip([sheet]), [THINGS]) == {"things": sheet}
    assert read(write_csv(sheet), THINGS) == sheet
    assert read_tables(write_workbook([sheet]), [THINGS]) == {"things": sheet}


@settings(max_examples=150)
@given(st.lists(WORDS | st.text(LETTERS, min_size=1), min_size=1, max_size=8))
def test_any_text_is_stored_exactly_and_never_as_a_formula(words):
    table = table_of(id=Kind.ID, name=Kind.TEXT, ids=Kind.IDS)
    sheet = Sheet(table, [{"id": word, "name": word, "ids": (word, word)} for word in words])
    assert read_stored(write_zip([sheet]), [table]) == {"things": sheet}
    for row in csv.reader(io.StringIO(write_csv(sheet).decode("utf-8-sig"), newline="")):
        for cell in row:
            assert not cell.startswith(("=", "+", "@", "\t", "\r"))
            assert not cell.startswith("-") or float(cell) <= 0


@settings(max_examples=60)
@given(SHEETS, st.sampled_from(",;\t|"), st.sampled_from(["utf-8", "utf-16"]), st.randoms())
def test_any_sheet_survives_being_saved_another_way(sheet, separator, encoding, chance):
    rows = list(csv.reader(io.StringIO(write_csv(sheet).decode("utf-8-sig"), newline="")))
    order = chance.sample(range(len(rows[0])), len(rows[0]))
    rows[0] = [name.upper().replace("_", " ") for name in rows[0]]
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=separator)
    writer.writerows([["A title"], [], *([f" {row[at]} " for at in order] for row in rows)])
    assert read(text.getvalue().encode(encoding), THINGS, decimal_mark="point") == sheet


@settings(max_examples=200)
@given(st.text("0123456789:.,-/ +eEapm°'년월일T;²٣", max_size=12))
def test_whatever_a_cell_is_read_as_can_be_written_and_read_again(written):
    for column in THINGS.columns:
        try:
            value = parse_cell(column, written)
        except BadCell:
            continue
        assert parse_cell(column, format_cell(column, value)) == (None if value == () else value)


def test_csv_for_excel_is_marked_and_guarded_and_csv_for_scripts_is_plain():
    sheet = Sheet(table_of(id=Kind.ID, km=Kind.NUMBER), [{"id": "=A1", "km": -1.5}])
    assert write_csv(sheet) == b"\xef\xbb\xbfid,km\r\n'=A1,-1.5\r\n"
    assert write_csv(sheet, for_excel=False) == b"id,km\r\n=A1,-1.5\r\n"


def test_a_workbook_holds_no_formula_or_link():
    sheet = Sheet(table_of(name=Kind.TEXT), [{"name": "=1+1"}, {"name": "https://example.org"}])
    page = ZipFile(io.BytesIO(write_workbook([sheet]))).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in page
    assert b"hyperlink" not in page


@pytest.mark.parametrize(
    "table", [PLACES, TRAVEL_TIMES, BUSES, TRIPS], ids=lambda table: table.name
)
def test_a_template_imports_as_its_example_row(table):
    assert len(read(write_template(table), table)) == 1
