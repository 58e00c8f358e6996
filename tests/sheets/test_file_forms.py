"""Every way of saving one table gives the same rows."""

import gzip
import unicodedata
from datetime import date, datetime
from pathlib import Path

import pytest

from depots.tables import PLACES
from sheets.decoding import detect_encoding
from sheets.delimited import detect_separator, sample_rows
from sheets.headers import find_header
from sheets.tables import Kind
from tests.sheets.samples import (
    CLEAN,
    HEADER,
    ROWS,
    faults_of,
    ods,
    read,
    said,
    table_of,
    xlsx,
    zipped,
)
from timetables.tables import TRIPS

BODY = CLEAN.removeprefix(HEADER)
EUROPEAN = CLEAN.replace(",", ";").replace("12.5", "12,5").replace("1234.5", "1.234,5")
NAMES = HEADER.split(",")


def typed_rows(clock):
    return [
        NAMES,
        [8857, "007", "서울역", (365 / 1440, clock), "B", (410 / 1440, clock), 12.5],
        [8858, (7, "000"), "B", (1420 / 1440, clock), "서울역", (1510 / 1440, clock), 1234.5],
    ]


def ods_row(*cells):
    def xml(cell):
        if isinstance(cell, str) and not cell.startswith("PT"):
            inside = f'office:value-type="string"><text:p>{cell}</text:p>'
        elif isinstance(cell, str):
            inside = f'office:value-type="time" office:time-value="{cell}">'
        else:
            inside = f'office:value-type="float" office:value="{cell}">'
        return f"<table:table-cell {inside}</table:table-cell>"

    spare = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row>{''.join(map(xml, cells))}{spare}</table:table-row>"


FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "semicolons and decimal commas": EUROPEAN,
    "semicolons under a title with commas": f"Timetable, March\nHill Buses, Ltd\n{EUROPEAN}",
    "sep line": "sep=^\r\n" + CLEAN.replace(",", "^"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "big-endian utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "cp949": CLEAN.encode("cp949"),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "decomposed hangul": unicodedata.normalize("NFD", CLEAN),
    "spaced capitals": HEADER.upper().replace("_", " ") + BODY,
    "english names": "Trip,Line,Origin,Departure (HH:MM),Destination,Arrives,Distance (km)" + BODY,
    "korean names": "운행번호,노선,출발지,출발 시각,도착지,도착 시각,거리" + BODY,
    "another order": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()),
    "titles": "Route\nRoute,007\n\n" + CLEAN,
    "empty rows and columns": "\n,,\n," + CLEAN.replace(",", ",,").replace("\n", ",\n,,,\n,"),
    "extra columns": CLEAN.replace("\n", ",note\n"),
    "padding": CLEAN.replace(",", " , ").replace("B", '"B\xa0"'),
    "header repeated": CLEAN.replace("\n8858", f"\n{HEADER}\n8858"),
    "pasted with its fence": f"```csv\n{CLEAN}```\n",
    "thousands": CLEAN.replace("1234.5", '"1,234.5"'),
    "ids as floats": CLEAN.replace("8857", "8857.0"),
    "ids kept as text": CLEAN.replace("007", '"=""007"""', 1).replace(",007", ",'007"),
    "next morning": CLEAN.replace("25:10", "1:10 AM"),
    "times without colons": CLEAN.replace(":", ""),
    "times with points": CLEAN.replace(":", "."),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip from a mac": zipped({"a/b/t.csv": CLEAN, "__MACOSX/a/._t.csv": b"\0", ".DS_Store": b"\0"}),
    "gzip in a zip": zipped({"t.csv.gz": gzip.compress(CLEAN.encode()), "readme.pdf": "%PDF"}),
    "xlsx with times": xlsx({"Sheet1": typed_rows("h:mm"), "Sheet2": []}),
    "xlsx with durations": xlsx({"Sheet1": typed_rows("[h]:mm:ss")}),
    "xlsx with bare fractions of a day": xlsx({"Sheet1": typed_rows("General")}),
    "xlsx counted from 1904": xlsx({"Sheet1": typed_rows("h:mm")}, date_1904=True),
    "xlsx in a zip": zipped({"book.xlsx": xlsx({"Sheet1": typed_rows("h:mm")})}),
    "xls": (Path(__file__).parent / "files" / "trips.xls").read_bytes(),
    "ods": ods(
        ods_row(*NAMES)
        + ods_row(8857, "007", "서울역", "PT06H05M00S", "B", "PT06H50M00S", 12.5)
        + ods_row(8858, "007", "B", "PT23H40M00S", "서울역", "PT25H10M00S", 1234.5)
        + '<table:table-row table:number-rows-repeated="1048000">'
        + "<table:table-cell/></table:table-row>"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_rows_are_those_of_the_clean_file(form):
    assert read(FORMS[form]).rows == ROWS


def test_a_clean_file_has_no_warnings_and_each_inference_has_one():
    assert read(CLEAN).warnings == ()
    assert "next morning: 1, such as 25:10 in row 3" in said(read(FORMS["next morning"]).warnings)
    assert "“8857.0” was read as 8857" in said(read(FORMS["ids as floats"]).warnings)
    assert "Korean (CP949), as in “서울역”" in said(read(FORMS["cp949"]).warnings)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp949", "역|시청|똠방각하 정류장|A동|KTX서울역|①번 출구|ＫＴ앞"),
        ("cp932", "東京駅|奈良|バスセンター|しんじゅく|JR奈良駅|髙島屋前|駅"),
        ("cp1252", "Café|Zürich Süd|São João|Århus|Größe|St John’s|Älvsjö|Conceição|Île|5 €|A – B"),
    ],
)
def test_a_code_page_is_told_from_a_single_name(encoding, names):
    for name in names.split("|"):
        assert read(f"place_id,name\nA,{name}\n".encode(encoding), PLACES).values("name") == [name]


def test_workbook_dates_numbers_and_percentages_need_no_settling():
    table = table_of(day=Kind.DATE, tap=Kind.DATETIME, km=Kind.NUMBER, percent=Kind.NUMBER)
    day, tap = date(2027, 3, 4), datetime(2027, 3, 4, 6, 5, 7)
    rows = [
        ["day", "tap", "km", "percent"],
        [(day, "m/d/yy"), (tap, "m/d/yy h:mm"), 1.234, (0.1, "0%")],
        [(day, "General"), (day, "m/d/yy"), "2,5", 10],
    ]
    assert [list(row.values()) for row in read(xlsx({"a": rows}), table)] == [
        [day, tap, 1.234, 10],
        [day, datetime(2027, 3, 4), 2.5, 10],
    ]


def test_a_cell_merged_downwards_holds_for_each_row():
    data = xlsx({"a": typed_rows("h:mm")}, lambda page: page.merge_range(1, 1, 2, 1, "007"))
    assert read(data).rows == ROWS


def test_separators_inside_cells_of_several_lines_do_not_mislead():
    sheet = read('Title\nplace_id,name\nA,"a;b\nc;d"\nB,"e;f\ng;h"\n', PLACES)
    assert sheet.values("name") == ["a;b\nc;d", "e;f\ng;h"]


def test_quotation_marks_inside_a_name_are_forgiven():
    sheet = read('place_id,name\nA,"Main" Street\nB,5" gauge\n', PLACES)
    assert sheet.values("name") == ["Main Street", '5" gauge']


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no table"),
        (b"%PDF-1.7 ...", "not a table"),
        (bytes(range(256)) * 9, "not a table"),
        (b"<html><table><tr><td>1", "web page"),
        (FORMS["gzip"][:-20], "damaged"),
        (FORMS["zip from a mac"][:-30], "damaged"),
        (FORMS["xls"][:3000], "cannot be read as a workbook"),
        (zipped({"xl/workbook.xml": "<a"}), "cannot be read as a workbook"),
        (CLEAN.encode() + b"\xff\n", "row 4: The file is not UTF-8 throughout"),
        (CLEAN.replace(",B,06", ',"B,06'), "row 2, value “B,06:50,12.5”: A quotation mark opens"),
        (CLEAN.replace("12.5", "12,5"), "more cells than the header"),
        (CLEAN.replace("km", "arrival"), "Two columns have this name"),
        (CLEAN.replace("arrival", "arival"), "Is “arival” meant for it?"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_broken_file_is_refused_with_its_cause(content, cause):
    assert cause in said(faults_of(read, content))


def test_a_sample_cut_inside_a_character_tells_how_to_stream_the_file():
    data = ("제목\n" + FORMS["korean names"].replace(",", "|")).encode("cp949")
    sample = data[: data.rindex("역".encode("cp949")) + 1]
    encoding = detect_encoding(sample)
    text = sample.decode(encoding, errors="ignore")
    separator = detect_separator(text)
    header = find_header(sample_rows(text, separator), TRIPS)
    assert (encoding, separator, header.index, header.positions["km"]) == ("cp949", "|", 1, 6)
