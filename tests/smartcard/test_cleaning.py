import json

from smartcard.report import Report
from smartcard.simulation import with_faults
from tests.plans import zipped
from tests.smartcard.samples import HEADER, SMALL, digested, korean_file, simulated

AT = "2027-03-04 06:00:00"


def test_every_row_is_accounted_for_by_its_reason(tmp_path):
    taps = simulated(2)
    report, rides = digested(tmp_path, korean_file(with_faults(taps, 6)), network=SMALL.network)
    planted = "unknown_mode too_many_transfers no_passengers alights_before_boarding too_long "
    planted += "unknown_route unknown_stop duplicate"
    assert report.set_aside == dict.fromkeys(planted.split(), 6)
    assert report.rows == report.kept + 48
    assert (report.kept, report.riders) == (rides.height, taps["passengers"].sum())
    assert report.tapped_off == taps["alight_stop"].count()
    assert report.places_of("unknown_mode")[0] == ("taps.csv", taps.height + 2)
    assert (report.unknown_routes, report.unknown_stops) == (
        {"NO-SUCH-ROUTE": 6},
        {"NO-SUCH-STOP": 6},
    )
    assert Report.from_json(json.loads(json.dumps(report.to_json()))).inferred == report.inferred


def test_the_rules_hold_just_at_their_limits(tmp_path):
    rows = [
        f"1,1,v,{AT},A,2027-03-04 08:59:59,B,4",
        f"2,1,v,{AT},A,2027-03-04 09:00:00,B,0",
        f"3,1,v,{AT},A,{AT},B,5",
        f"4,1,v,{AT},A,{AT},B,0",
        f"5,1,,{AT},A,,,0",
        f"6,1,v,{AT},A,{AT},b,0",
    ]
    report, _ = digested(tmp_path, "\n".join([f"{HEADER},transfers", *rows]))
    lines = {reason: [line for _, line in places] for reason, places in report.examples.items()}
    assert lines == {"too_long": [3], "too_many_transfers": [4], "no_run": [6], "unknown_stop": [7]}
    assert report.unknown_stops == {}, "an id that one card met could be that card's number"


def test_listed_modes_replace_the_usual_ones(tmp_path):
    rows = [f"{card},1,v,{AT},A,,,{mode}" for card, mode in enumerate([115] * 4 + [120, ""], 1)]
    content = "\n".join([f"{HEADER},mode", *rows])
    assert digested(tmp_path, content)[0].set_aside == {"unknown_mode": 1}
    assert digested(tmp_path, content, modes=("120",))[0].set_aside == {"unknown_mode": 4}


def test_of_two_records_of_a_ride_the_one_with_its_tap_off_is_kept(tmp_path):
    report, rides = digested(tmp_path, f"{HEADER}\n7,1,v,{AT},A,,\n7,1,v,{AT},A,{AT},C\n")
    assert (report.set_aside, rides["alight_stop"].to_list()) == ({"duplicate": 1}, ["C"])


def test_riders_without_cards_may_look_alike_but_overlapping_files_count_them_once(tmp_path):
    row, other_bus = f",1,v,{AT},A,,\n", f"0000,1,w,{AT},A,,\n"
    files = {"monday": f"{HEADER}\n{row * 2}", "week": f"{HEADER}\n{row * 3}{other_bus * 2}"}
    report, _ = digested(tmp_path, zipped(files), "taps.zip")
    assert (report.kept, report.set_aside) == (5, {"duplicate": 2})


def test_a_number_that_stands_for_many_riders_makes_no_repeats(tmp_path):
    rows = [f"{card},1,v,{AT},A,," for card in ["9999"] * 101 + ["9410****", "#N/A", "7"] * 2]
    report, _ = digested(tmp_path, "\n".join([HEADER, *rows]))
    assert (report.kept, report.set_aside) == (106, {"duplicate": 1})
    assert "over 100 rides" in str(report.warnings[0])
