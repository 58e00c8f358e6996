"""Rows that stand in a table without being data."""

import pytest

from depots.tables import PLACES
from fleet.tables import BUSES
from sheets.tables import Sheet
from sheets.writing import write_csv, write_workbook
from tests.sheets.samples import faults_of, read, said, xlsx

TWO = "place_id,name\nA,Ash\nB,Birch\n"
FLEET = "depot,bus_type,seats,count\nNorth,city,45,10\n"


@pytest.mark.parametrize(
    "content",
    [
        f"```csv\n{TWO}```",
        f"~~~\n{TWO}~~~\n",
        f"````text\n{TWO}  ````\n\n",
        f"{TWO}```\n",
        "```\nplace_id\nA\nB\n```\n",
        "```csv\nplace_id,name\nA,Ash\n```\n```csv\nplace_id,name\nB,Birch\n```\n",
        "| place_id | name |\n| :--- | ---: |\n| A | Ash |\n| B | Birch |\n",
        " place_id | name\n----------+------\n A | Ash\n B | Birch\n(2 rows)\n",
    ],
)
def test_what_is_drawn_around_a_pasted_table_is_no_row(content):
    sheet = read(content, PLACES)
    assert (sheet.values("place_id"), sheet.warnings) == (["A", "B"], ())


def test_words_after_the_closing_fence_are_left_out_with_a_warning():
    sheet = read(f"Here it is:\n```csv\n{TWO}```\nAnything else\n", PLACES)
    assert sheet.values("place_id") == ["A", "B"]
    assert "fence were left out: 1, such as row 7" in said(sheet.warnings)


@pytest.mark.parametrize(
    "total", ["합계,-,45,10", "Total,1,45,10", ",소 계,45,10대", "TOTAL:,total,45,10", "계,,,10"]
)
def test_a_row_of_totals_is_left_out_with_a_warning(total):
    rows = [line.split(",") for line in f"{FLEET}{total}".splitlines()]
    for content in (FLEET + total, xlsx({"buses": rows})):
        sheet = read(content, BUSES)
        assert sheet.values("depot") == ["North"]
        assert "totals were left out: 1, such as row 3" in said(sheet.warnings)


def test_a_row_that_only_may_be_a_total_is_refused_with_a_way_out():
    (fault,) = faults_of(read, f"{FLEET}합계,전체,45,10", BUSES)
    assert (fault.row, "between apostrophes: '합계'" in str(fault)) == (3, True)
    assert read(f"{FLEET}'합계',전체,45,10", BUSES).values("depot") == ["North", "합계"]


def test_a_place_called_total_is_never_dropped_and_survives_a_download():
    content = "place_id,name,lat,lon\n17,Total,,\n계양,,,\n"
    assert read(content, PLACES).values("place_id") == ["17", "계양"]
    assert "looks like a total" in said(faults_of(read, f"{content}Total,,48.1,2.3", PLACES))
    sheet = Sheet(PLACES, [PLACES.row(place_id="Total", name="합계")])
    for download in (write_csv(sheet), write_workbook([sheet])):
        assert read(download, PLACES).rows == sheet.rows
