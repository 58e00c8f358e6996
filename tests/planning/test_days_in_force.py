"""Each page says exactly which dates a version holds, and no trip is in two plans in force."""

import io
from datetime import date, timedelta
from unittest.mock import patch
from zipfile import ZipFile

import pytest
from django.utils import translation

from companies.models import Company
from planning.dates import in_words
from planning.models import DayInForce
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.planners.rolling_stock.planned import unconfirmed_days
from planning.sharing.models import Event
from registers.services import save_row
from tests.api.calling import staff
from tests.forms import send
from tests.planning.operator import MONDAY, Operator, day, tables
from tests.plans import SMALL, solved, uploaded
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.registers import TIMETABLES
from timetables.storing import store_feed, store_timetable

MONTH = "Mon 2 Mar 2099 – Tue 31 Mar 2099"
TENTH = "Tue 10 Mar 2099"
THE_REST = f"{MONTH}, except {TENTH}"


@pytest.mark.parametrize(
    ("days", "words"),
    [
        ([0], "Mon 2 Mar 2099"),
        ([0, 1, 2], "Mon 2 Mar 2099 – Wed 4 Mar 2099"),
        ([0, 9], "Mon 2 Mar 2099, Wed 11 Mar 2099"),
        ([n for n in range(30) if n != 8], THE_REST),
        (range(0, 28, 7), "Mon 2 Mar 2099 – Mon 23 Mar 2099 (only Mon)"),
        (
            [n for n in range(27) if n % 7 < 5 and n not in (8, 9)],
            "Mon 2 Mar 2099 – Fri 27 Mar 2099 (only Mon, Tue, Wed, Thu, Fri), "
            "except Tue 10 Mar 2099 – Wed 11 Mar 2099",
        ),
    ],
)
def test_dates_are_given_briefly_and_exactly(days, words):
    with translation.override("en"):
        assert in_words(map(day, days)) == words


def test_one_day_inside_a_month_takes_only_that_day(operator, approver):
    month = operator.approve(operator.plan(MONDAY, day(29)))
    single = operator.plan(day(8))
    asked = operator.approval_page(single).text
    assert f"It will be in force on {TENTH}." in asked
    assert f"On {TENTH} it will take the place of" in asked
    assert f"That version stays in force on {THE_REST}." in asked
    (replacement,) = staff(approver).read(f"versions/{single.pk}/approve/")["replacements"]
    assert (replacement["days_lost"], len(replacement["days_kept"])) == (["2099-03-10"], 29)
    assert THE_REST in operator.approving.get(f"/admin/planning/version/{single.pk}/approve/").text

    assert "The figures are set against Bus blocks · Winter · Mon 2 Mar" in asked

    operator.approve(single)
    assert "from version" not in operator.page("version", month.pk)
    assert f"Replaced on {TENTH}:" in operator.page("version", month.pk)
    for page in [
        ("version", month.pk),
        ("duty_sheets", month.pk),
        ("version_download", month.pk, "report.html"),
        ("plan", month.plan_id),
        ("plans", "blocks"),
        ("home",),
    ]:
        assert f"In force on {THE_REST}" in operator.page(*page), page
    assert f"In force on {TENTH}" in operator.page("duty_sheets", single.pk)
    held = staff(approver).read(f"versions/{month.pk}/")["days_in_force"]
    assert (len(held), "2099-03-10" in held) == (29, False)

    retiring = operator.company.url("retire_version", single.pk)
    assert "Those days will have no plan" in operator.approving.get(retiring).text
    assert (
        f"No version is in force on {TENTH}." in send(operator.approving, retiring, reason="x").text
    )
    assert f"No version is in force on {TENTH}." in operator.page("version", month.pk)


def test_a_version_taken_out_of_force_is_not_called_superseded(operator):
    version = operator.approve(operator.plan())
    send(operator.approving, operator.company.url("retire_version", version.pk), reason="Snow")
    assert ">Taken out of force</span>" in operator.page("plans", "blocks")


def test_a_feed_claims_no_day_that_another_version_took(planner, approver, signed_in):
    located = "place_id,name,lat,lon\nG,Depot,37.5,127\nA,Harbour,37.51,127\nB,Hill,37.6,127"
    operator = Operator(planner, approver, signed_in, places=located)
    week = operator.approve(operator.plan(MONDAY, day(2)))
    operator.approve(operator.plan(MONDAY))
    url = operator.company.url("version_download", week.pk, "gtfs.zip")
    assert read_feed(operator.planning.get(url).content).dates() == [day(1), day(2)]
    tods = ZipFile(io.BytesIO(operator.planning.get(url.replace("gtfs", "tods")).content))
    assert b"given for 2099-03-03 only" in tods.read("README.md")


def test_an_approver_is_asked_anew_if_the_days_to_be_replaced_change(operator):
    operator.approve(operator.plan(MONDAY, day(6)))
    operator.approve(tuesday := operator.plan(day(1), day(2)))
    week = operator.plan(MONDAY, day(6))
    seen = operator.approval_page(week).context["approval"].fingerprint
    DayInForce.objects.filter(version=tuesday, day=day(2)).delete()
    url = operator.company.url("approve_version", week.pk)
    assert "Look again" in send(operator.approving, url, fingerprint=seen).text


def test_home_drops_a_version_whose_remaining_days_were_all_taken(operator):
    week = operator.approve(operator.plan(MONDAY, day(6)))
    operator.approve(operator.plan(day(5), day(6)))
    for today, is_listed in (day(4), True), (day(5), False):
        with patch.object(Company, "today", lambda company, today=today: today):
            assert (f'"{week.get_absolute_url()}"' in operator.page("home")) == is_listed


def test_repeat_until_names_the_dates_that_it_leaves_out(operator, planner):
    spring = store_feed(planner, "Spring", read_feed(small_feed()), small_feed()).timetable
    first, last = date(2027, 3, 1), date(2027, 3, 8)
    said = "This plan does not serve 2027-03-03, 2027-03-06 – 2027-03-07, when"
    work = {"timetable": spring, "any_buses": "on"}
    assert said in operator.planning.get(operator.settings_url(first, last, **work)).text
    assert said in operator.page("version", operator.plan(first, last, **work).pk)
    chosen = {"timetable": str(spring.pk), "date": str(first), "last_date": str(last)}
    started = staff(planner).post("runs/", {"kind": "blocks", "work": chosen}).json()
    assert any(said in warning for warning in started["warnings"])
    only_alike = operator.settings_url(first, last, weekdays=[0, 1], **work)
    assert "does not serve" not in operator.planning.get(only_alike).text


def rename(operator, name):
    save_row(operator.planner, TIMETABLES, {"name": name}, operator.timetable)


def test_a_renamed_timetables_next_plan_replaces_its_last(operator):
    week = operator.approve(operator.plan(MONDAY, day(6)))
    rename(operator, "Cold months")
    tuesday = operator.plan(day(1))
    assert tuesday.summary.verdict.uncovered == []  # Its own earlier plan does not hold the buses.
    assert operator.approve(tuesday).plan.scope == "Cold months"
    assert Event.objects.filter(type=Event.Type.PLAN_SUPERSEDED).get().data["id"] == week.pk
    assert "Data has changed" not in operator.page("version", week.pk)
    operator.approve(operator.plan(MONDAY, day(6)))
    assert DayInForce.objects.values("version").distinct().order_by().count() == 1
    week.refresh_from_db()
    assert week.state == "superseded"


def test_a_confirmed_day_is_not_asked_for_again_after_a_renaming(operator, company):
    today = company.today()
    first = operator.approve(operator.plan(today))
    ConfirmedDay.objects.create(
        company=company, kind="blocks", scope="Winter", day=today, version=first
    )
    rename(operator, "Cold months")
    operator.approve(operator.plan(today, today + timedelta(1)))
    assert [each.day for each in unconfirmed_days()] == [today + timedelta(1)]


def test_another_timetable_that_takes_the_old_name_replaces_nothing(operator, planner):
    winter = operator.approve(operator.plan())
    rename(operator, "Cold months")
    evening = "trip_id,route_id,from_place,departure,to_place,arrival\nt1,9,A,20:00,B,20:30"
    other = store_timetable(planner, "Winter", tables(trips=evening)).timetable
    operator.approve(operator.plan(timetable=other))
    assert winter.days_held == [MONDAY]


@pytest.mark.parametrize("upload_first", [True, False])
def test_the_same_trips_cannot_be_in_force_from_a_file_and_from_stored_data(
    operator, planner, upload_first
):
    renumbered = SMALL | {"trips": SMALL["trips"].replace("\nt", "\nx")}
    versions = [solved(planner, uploaded(planner, renumbered, MONDAY)), operator.plan()]
    first, second = versions if upload_first else reversed(versions)
    operator.approve(first)
    assert "Some of this work is already planned by" in operator.approval_page(second).text
    send(operator.approving, operator.company.url("approve_version", second.pk))
    assert DayInForce.objects.get().version == first


def test_a_file_of_other_trips_may_be_in_force_beside_stored_data(operator, planner):
    operator.approve(operator.plan())
    later = SMALL | {"trips": SMALL["trips"].replace(",06:", ",16:").replace(",07:", ",17:")}
    operator.approve(solved(planner, uploaded(planner, later, MONDAY)))
    assert DayInForce.objects.count() == 2
