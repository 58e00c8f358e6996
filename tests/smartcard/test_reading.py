import gzip
from datetime import date, datetime
from hashlib import blake2b

import pytest

from sheets.faults import BadInput
from sheets.options import ReadOptions
from sheets.writing import write_workbook, zip_files
from smartcard.network import Network
from smartcard.reading import files
from smartcard.simulation import as_sheet
from tests.plans import zipped
from tests.sheets.samples import xlsx
from tests.smartcard.samples import HEADER, SMALL, digested, korean_file, simulated

PLAIN = f"{HEADER},passengers\n77,1,v,2027-03-04 06:05:10,A,2027-03-04 06:15:00,C,3\n"
KOREAN = "카드번호,버스노선ID,차량ID,승차일시,승차정류장ID,하차일시,하차정류장ID,이용자수"
RIDE = (date(2027, 3, 4), "1", "v", 21910, "A", 22500, "C", 3)
COLUMNS = [
    "day",
    "route",
    "vehicle",
    "board_time",
    "board_stop",
    "alight_time",
    "alight_stop",
    "passengers",
]
PSEUDONYM_OF_77 = int.from_bytes(blake2b(b"77", key=b"key", digest_size=8).digest(), "little")
SAME_RIDE = {
    "plain": PLAIN,
    "cp949": f"{KOREAN}\r\n77,1,v,20270304060510,A,20270304061500,C,3".encode("cp949"),
    "utf-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "gzip": gzip.compress(PLAIN.encode()),
    "zip": zipped({"march": PLAIN, "route_stops": "route_id,sequence,place_id"}),
    "title and blank rows": "Taps in March\n\n" + PLAIN.replace("\n", "\n\n"),
    "old line ends": PLAIN.replace("\n", "\r"),
    "quoted": f'{HEADER},passengers,note\n"77","1",v,2027/3/4 6:05:10,A,2027/3/4 6:15,C,3.0,"a\nb"',
    "pipes, padding and groups": "가상카드번호|정산사노선ID|표준차량ID|승차일시|표준승차정류장ID|"
    "하차일시|표준하차정류장ID|승객수1|승객수2|승객수3|트랜잭선ID\n"
    "77 |1 |v |20270304060510|A |20270304061500|C |2|1|~|001\n",
    "date and time apart": "user_card_id,LINE_ID,vhc_id,GETON_DATE,GETON_TIME,GETON_STATION_ID,"
    "GETOFF_TIME,GETOFF_STATION_ID,user_count\n77,1,v,20270304,60510,A,061500,C,3\n",
    "two numberings": "카드번호,노선ID(국토부표준),노선ID(정산사업자),차량ID,승차일시,"
    "승차정류장ID(국토부표준),승차정류장ID(정산사업자),하차일시,하차정류장ID,이용자수\n"
    "77,900,1,v,20270304060510,901,A,20270304061500,C,3\n",
    "offset": PLAIN.replace(" 06:05:10", "T06:05:10+09:00"),
}


@pytest.mark.parametrize("content", SAME_RIDE.values(), ids=SAME_RIDE)
def test_every_layout_gives_the_same_ride_and_pseudonym(tmp_path, content):
    report, rides = digested(tmp_path, content)
    assert (report.rows, report.kept, report.riders) == (1, 1, 3)
    assert rides.select(COLUMNS).rows() == [RIDE]
    assert rides["card"].to_list() == [PSEUDONYM_OF_77]


def test_a_workbook_gives_what_its_csv_gives(tmp_path):
    taps = simulated().head(40)
    book = write_workbook([as_sheet(taps)])
    _, expected = digested(tmp_path, korean_file(taps), network=SMALL.network)
    assert digested(tmp_path, book, "march.xlsx", SMALL.network)[1].equals(expected)


def test_blocks_of_any_size_give_the_same_rides(tmp_path, monkeypatch):
    content = korean_file(simulated()) + b"1,115,0,L,v,~,never,L-01,~,~,1\n"
    whole_report, whole = digested(tmp_path, content, network=SMALL.network)
    monkeypatch.setattr(files, "BLOCK_BYTES", 15_000)
    monkeypatch.setattr("sheets.limits.LINE_BYTES", 1001)
    report, rides = digested(tmp_path, content, network=SMALL.network)
    assert rides.equals(whole)
    assert report == whole_report
    assert report.places_of("unreadable") == [("taps.csv", simulated().height + 2)]


def test_a_code_page_that_shows_only_late_in_the_file_is_still_found(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "SAMPLE_BYTES", len(PLAIN))
    late = "78,1,서울74사1234,2027-03-04 07:00:00,A,,,1\n".encode("cp949")
    assert digested(tmp_path, PLAIN.encode() + late)[1]["vehicle"][1] == "서울74사1234"


def test_a_guessed_or_broken_encoding_is_told(tmp_path):
    plate = PLAIN.replace(",v,", ",서울74사1234 경성여객,")
    for content, said in (
        (plate.encode("cp949"), "was read as cp949"),
        (plate.replace("경", "\ufffd"), "ids in vehicle_id are garbled"),
    ):
        assert said in str(digested(tmp_path, content)[0].warnings[0])


def test_a_service_day_runs_past_midnight(tmp_path):
    content = (
        "route_id,run_departure,board_date,board_time,board_stop,alight_time,alight_stop\n"
        "1,23:40,2027-03-04,23:55,A,00:10,C\n1,23:40,2027-03-05,00:05,B,,\n"
        "1,02:50,2027-03-05,03:10,B,,\n1,03:37,2027-03-05,03:36,A,,\n"
        "1,02:30,2027-03-05,09:00,A,,\n"
    )
    rides = digested(tmp_path, content)[1].select("day", "board_time", "alight_time")
    assert [(day.day, board // 60, alight) for day, board, alight in rides.rows()] == [
        (4, 23 * 60 + 55, 24 * 3600 + 600),
        (4, 24 * 60 + 5, None),
        (4, 27 * 60 + 10, None),
        (5, 3 * 60 + 36, None),
        (5, 9 * 60, None),
    ]


def test_times_in_utc_need_a_time_zone(tmp_path):
    content = PLAIN.replace("2027-03-04 06:05:10", "2027-03-03T21:05:10Z")
    assert digested(tmp_path, content, time_zone="Asia/Seoul")[1].select(COLUMNS).rows() == [RIDE]
    with pytest.raises(BadInput, match=r"row 2, column board_time: This time is in UTC"):
        digested(tmp_path, content)


def test_a_doubtful_date_is_asked_about_and_never_guessed(tmp_path):
    content = PLAIN.replace("2027-03-04", "04/03/2027")
    with pytest.raises(BadInput, match="could be 2027-03-04 or 2027-04-03"):
        digested(tmp_path, content)
    rides = digested(tmp_path, content, options=ReadOptions(date_order="dmy"))[1]
    assert rides.select(COLUMNS).rows() == [RIDE]


def test_what_a_spreadsheet_did_to_ids_is_undone_or_told(tmp_path):
    network = Network({"1": ["0071130", "0071131"]}, {})
    row = "9.41E+15,1,v,2027-03-04 06:05:10,71130,,\n"
    report, rides = digested(tmp_path, f"{HEADER}\n{row}{row}", network=network)
    assert rides.select("board_stop", "card").rows() == [("0071130", None)] * 2
    assert ["rounded" in str(each) for each in report.warnings] == [True, False]


def test_a_row_shifted_by_a_stray_separator_is_set_aside(tmp_path):
    header, start = f"{HEADER},fare,passengers,kind", "1,v,2027-03-04 06:05:10,A,,"
    rows = [f"1,{start},900,1,x", f"2,{start},900,1,x,", f"3,{start},1,250,1,x"]
    report, _ = digested(tmp_path, "\n".join([header, *rows]))
    assert (report.riders, report.places_of("unreadable")) == (2, [("taps.csv", 4)])
    assert "more cells than the header" in str(report.unreadable[0])


def test_a_count_with_three_decimals_does_not_put_the_file_in_doubt(tmp_path):
    assert digested(tmp_path, PLAIN.replace(",3\n", ",3.000\n"))[0].riders == 3


def test_a_run_that_leaves_at_midnight_is_read_from_a_workbook(tmp_path):
    def moment(*clock):
        return datetime(2027, 3, *clock), "yyyy-mm-dd hh:mm:ss"

    rows = [["route_id", "run_departure", "board_time", "board_stop"]]
    rows += [["1", moment(4, 23), moment(4, 23, 5), "A"], ["1", moment(5), moment(5, 0, 5), "A"]]
    rides = digested(tmp_path, xlsx({"taps": rows}), "taps.xlsx")[1]
    assert rides["run_departure"].to_list() == [23 * 3600, 24 * 3600]


def test_a_large_zip_is_opened_as_a_small_one_is(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "SMALL_BYTES", 0)
    content = zip_files({"march\\taps.csv": PLAIN.encode(), "~$taps.xlsx": bytes(9)})
    report, _ = digested(tmp_path, content, "march.zip")
    assert (report.kept, report.files) == (1, ["taps.csv"])
    with pytest.raises(BadInput, match="damaged"):
        digested(tmp_path, content[:-30], "march.zip")


CARD = "9410123456789012"
ROW = f"{CARD},1,v,2027-03-04 06:05:10,A,,\n"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (ROW * 9, "column route_id: This column is missing"),
        ("", "This file is empty"),
        (f"{HEADER}\n", "no rows below the header"),
        (HEADER.replace("vehicle_id", "x") + f"\n{ROW}", "run_departure or vehicle_id is needed"),
        (f'{HEADER}\n{ROW}"{ROW}{ROW}', "row 3: A quotation mark opens here"),
        (f"{HEADER}\n" + f"1,1,v,{CARD},A,,\n" * 9, "row 2, column board_time: Expected a date"),
        (f"{HEADER}\n" + f"A,1,v,2027-03-04 06:05:10,{CARD},,\n" * 9, "not on the route"),
        (f"{HEADER}\n{CARD},1,v,06:05:10,A,,\n", "These times have no date"),
        (b"\x89PNG\0\0\0\0" + CARD.encode(), "not a table"),
        (gzip.compress(f"{HEADER}\n{ROW}".encode())[:-9], "damaged"),
    ],
)
def test_a_bad_file_is_refused_by_its_cause_without_quoting_a_card(tmp_path, content, said):
    with pytest.raises(BadInput, match=said) as refused:
        digested(tmp_path, content)
    assert CARD not in str([fault.to_json() for fault in refused.value.faults])
