from dataclasses import replace

from sheets.reading import read_tables
from sheets.stored import read_stored
from sheets.tables import Column, Kind, Sheet, Table
from sheets.text import Text
from sheets.writing import write_workbook, write_zip

AWKWARD = ["8857.0", "1E5", "1.01E+15", "007", "=A1", "'x", "'=A1", " a ", "a;b", "a\\", "", "'"]
THINGS = Table(
    "things",
    Text("Things"),
    (
        Column("id", Kind.ID, Text("Id")),
        Column("ids", Kind.IDS, Text("Ids")),
        Column("time", Kind.TIME, Text("Time")),
        Column("km", Kind.NUMBER, Text("Km"), default=1.0),
    ),
)
SHEET = Sheet(
    THINGS,
    [THINGS.row(id=word, ids=(word, "z"), time=-615, km=0.1 + 0.2) for word in AWKWARD]
    + [THINGS.row(ids=(), km=None)],
)


def test_a_snapshot_gives_every_value_back(tmp_path):
    data = write_zip([SHEET])
    (tmp_path / "snapshot.zip").write_bytes(data)
    assert read_stored(data, [THINGS]) == {"things": SHEET}
    assert read_tables(tmp_path / "snapshot.zip", [THINGS], []) == {"things": SHEET}


def test_the_same_sheets_give_the_same_bytes():
    assert write_zip([SHEET]) == write_zip([SHEET])
    assert write_workbook([SHEET]) == write_workbook([SHEET])


def test_an_empty_table_stays_and_one_declared_later_is_left_out():
    empty = Sheet(THINGS, [])
    later = replace(THINGS, name="later")
    assert read_stored(write_zip([empty]), [THINGS, later]) == {"things": empty}


def test_a_column_declared_later_takes_its_default():
    added = Column("seats", Kind.INTEGER, Text("Seats"), default=45)
    wider = replace(THINGS, columns=(added, *THINGS.columns[:2]))
    assert read_stored(write_zip([SHEET]), [wider])["things"].rows[0] == {
        "seats": 45,
        "id": "8857.0",
        "ids": ("8857.0", "z"),
    }
