import polars as pl
import pytest

from smartcard.network import Network
from smartcard.report import Accuracy
from tests.smartcard.samples import HEADER, LINE, SMALL, digested, korean_file, simulated


def ends(folder, *rides, **job):
    """Each ride is "card route day hour stop [alighting stop]"."""
    rows = []
    for ride in rides:
        card, route, day, hour, stop, *alight = ride.split()
        rows.append(f"{card},{route},v,2027-03-0{day} {hour}:00:00,{stop},,{''.join(alight)}")
    report, found = digested(folder, "\n".join([HEADER, *rows]), **job)
    return report, found.sort("day", "board_time").select("alight_stop", "inferred").rows()


def test_a_ride_ends_near_the_next_boarding_and_the_last_near_the_first(tmp_path):
    _, found = ends(tmp_path, "7 1 1 08 B", "7 2 1 18 d")
    assert found == [("D", "next_boarding"), ("b", "first_boarding")]


@pytest.mark.parametrize(
    ("rides", "job"),
    [
        (["7 1 1 08 B"], {}),
        (["7 1 1 08 B", "8 2 1 18 d"], {}),
        (["7 1 1 08 B", "7 2 2 18 d"], {}),
        (["7 1 1 08 B", "7 2 1 18 d"], {"walk_metres": 20}),
        (["7 1 1 08 C", "7 2 1 18 b a"], {}),
        (["7 1 1 08 B", "7 1 1 18 B C"], {"walk_metres": 1000}),
    ],
    ids=["alone", "another card", "another day", "too far", "behind", "where it began"],
)
def test_nothing_is_inferred_without_grounds(tmp_path, rides, job):
    assert ends(tmp_path, *rides, **job)[1][0] == (None, None)


def test_a_boarding_on_someone_elses_route_still_shows_where_the_card_went(tmp_path):
    assert ends(tmp_path, "7 1 1 08 A", "7 metro 1 09 c")[1] == [("C", "next_boarding")]


def test_without_coordinates_only_the_very_stop_will_do(tmp_path):
    network = Network(LINE.routes, {})
    _, found = ends(tmp_path, "7 1 1 08 A", "7 1 1 09 C", "7 2 1 18 e a", network=network)
    assert found[:2] == [("C", "next_boarding"), (None, None)]


def test_failing_that_it_ends_where_the_card_usually_goes(tmp_path):
    _, found = ends(tmp_path, "7 1 1 08 A", "7 1 2 08 A D", "7 1 3 08 A D", "7 1 4 08 A C")
    assert found[0] == ("D", "other_days")


def test_a_hidden_alighting_cannot_vouch_for_itself(tmp_path):
    report, _ = ends(tmp_path, "7 1 1 08 A C", "7 1 2 08 A D", "8 1 1 08 A E")
    assert report.accuracy == Accuracy(hidden=3, inferred=2, exact=0, within_one_stop=2)


def test_the_measured_accuracy_is_that_of_the_alightings_really_missing(tmp_path):
    taps = simulated(10)
    report, rides = digested(tmp_path, korean_file(taps), network=SMALL.network)
    both = pl.concat([rides, taps.select("true_stop")], how="horizontal").drop_nulls("inferred")
    exact = 100 * (both["alight_stop"].cast(str) == both["true_stop"]).mean()
    assert both.height == report.inferred.total() > 150
    assert exact > 65
    assert report.accuracy.exact_percent == pytest.approx(exact, abs=7)


def test_chaining_that_proves_mostly_wrong_is_not_used(tmp_path):
    loop = Network({"1": list("ABCDEdcba")}, {})
    commutes = [ride for n in range(1, 101) for ride in (f"{n} 1 1 08 A B", f"{n} 1 1 18 b a")]
    report, found = ends(tmp_path, "777 1 1 07 A", "777 1 1 18 b a", *commutes, network=loop)
    assert found[0] == (None, None)
    assert "was not used" in str(report.warnings[0])
