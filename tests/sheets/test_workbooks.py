"""What a workbook's cell shows, where that is not the value that it stores."""

import struct
from pathlib import Path

import pytest

from sheets.grids import open_grids
from sheets.tables import Kind
from tests.sheets.samples import faults_of, ods, read, table_of, xlsx, zipped

SHOWN = [["007", "12.5%", "#N/A", "3"]]


def record(kind, body=b""):
    head = bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])
    return head + bytes([len(body)]) + body


def wide(words):
    return struct.pack("<I", len(words)) + words.encode("utf-16-le")


def xlsb():
    styles = [record(47, struct.pack("<HH12x", 0, number)) for number in (0, 164, 10)]
    cells = [
        record(2, struct.pack("<III", 0, 1, 7 << 2 | 2)),
        record(5, struct.pack("<IId", 1, 2, 0.125)),
        record(3, struct.pack("<IIB", 2, 0, 0x2A)),
        record(5, struct.pack("<IId", 3, 0, 3)),
    ]
    parts = {
        "workbook": [record(156, bytes(8) + wide("r1") + wide("cells")), record(144), record(132)],
        "styles": [
            record(615, struct.pack("<I", 1)),
            record(44, struct.pack("<H", 164) + wide("000")),
            record(617, struct.pack("<I", 3)),
            *styles,
        ],
        "worksheets/sheet1": [
            record(148, struct.pack("<4I", 0, 0, 0, 3)),
            record(145),
            record(0, bytes(17)),
            *cells,
            record(146),
        ],
    }
    relation = '<Relationships><Relationship Id="r1" Target="worksheets/sheet1.bin"/>'
    files = {f"xl/{name}.bin": b"".join(records) for name, records in parts.items()}
    return zipped(files | {"xl/_rels/workbook.bin.rels": f"{relation}</Relationships>"})


def rows_of(content):
    (grid,) = open_grids(content)
    return grid.rows


@pytest.mark.parametrize(
    "content",
    [
        (Path(__file__).parent / "files" / "shown.xls").read_bytes(),
        xlsb(),
        xlsx(
            {"cells": [[(7, "000"), (0.125, "0.0%_ "), "", 3]]},
            lambda page: page.write_formula(0, 2, "=NA()", None, "#N/A"),
        ),
    ],
    ids=["xls", "xlsb", "xlsx"],
)
def test_errors_leading_zeros_and_percentages_are_read_as_shown(content):
    assert rows_of(content) == SHOWN


def test_a_merged_cell_gives_each_of_its_rows_what_it_shows():
    def merge(page):
        page.merge.append([1, 0, 2, 0])

    content = xlsx({"things": [["route", "km"], [(7, "000"), 1], ["", 2]]}, merge)
    assert read(content, table_of(route=Kind.ID, km=Kind.NUMBER)).values("route") == ["007"] * 2


def test_a_repeated_ods_cell_is_a_percentage_each_time():
    def repeated(rows, columns):
        return ods(
            f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
            f'table:number-columns-repeated="{columns}" office:value-type="percentage" '
            'office:value="0.1"/></table:table-row>'
        )

    assert rows_of(repeated(2, 2)) == [["10%", "10%"]] * 2
    assert "larger than the limit" in str(faults_of(rows_of, repeated(1_000_000, 20))[0])
