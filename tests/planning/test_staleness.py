import pytest

from companies.actors import Refusal
from planning import review, staleness
from planning.comparing import compare
from planning.contents import contents_of
from planning.desks import Work
from planning.models import Version
from planning.sources import from_company, from_version
from registers.services import delete_row, save_row
from tests.plans import DAY, approved, solved, uploaded
from tests.queue import work_off_queue
from timetables.models import Timetable, Trip
from timetables.registers import TIMETABLES, TRIPS
from timetables.storing import store_timetable


@pytest.fixture
def version(planner, company):
    book = {name: sheet for name, sheet in uploaded(planner).inputs.sheets.items() if sheet.rows}
    timetable = store_timetable(planner, "Winter", book).timetable
    work = Work((DAY,), "Winter", {"timetable": timetable.pk})
    return solved(planner, from_company(company, "blocks", work))


def delay_a_trip(planner):
    trip = Trip.objects.get(code="t4")
    save_row(planner, TRIPS.of(trip.timetable), {"arrival": 7 * 3600 + 20 * 60}, trip)


def test_changed_inputs_are_listed_and_need_acknowledging(version, planner, approver, signed_in):
    review.submit(planner, version)
    delay_a_trip(planner)
    page = signed_in(approver).get(approver.company.url("approve_version", version.pk))
    assert "t4 · Arrival: 07:15 → 07:20" in page.text
    with pytest.raises(Refusal, match="accept the changed inputs"):
        review.approve(approver, version)
    review.approve(approver, version, accept_changes=True)
    assert Version.objects.get().acknowledged == {
        "inputs_changed": [{"table": "trips", "added": 0, "changed": 1, "removed": 0}]
    }


def test_an_approved_plan_is_flagged_once_its_data_changes(version, planner, approver, signed_in):
    def shown(address):
        work_off_queue()
        return signed_in(planner).get(address).text

    home, details = planner.company.url("home"), planner.company.url("version_details", version.pk)
    approved(planner, approver, version)
    assert "the data has changed" not in shown(home)
    assert "07:15 → 07:20" not in shown(details)
    delay_a_trip(planner)
    assert "the data has changed" in shown(home)
    assert "07:15 → 07:20" in shown(details)


def test_planning_again_takes_todays_data_and_the_comparison_says_so(version, planner):
    delay_a_trip(planner)
    later = solved(planner, from_version(version, todays_data=True), {"speed_kmh": "30"})
    comparison = compare(version, later)
    assert [(cell.before, cell.after) for cell in comparison.settings] == [("25", "30")]
    assert [(each.table.name, each.changed) for each in comparison.tables] == [("trips", 1)]


def test_deleting_its_timetable_leaves_a_plan_whole(version, planner, signed_in):
    delete_row(planner, TIMETABLES, Timetable.objects.get())
    page = signed_in(planner).get(planner.company.url("version_details", version.pk))
    assert "The timetable has been deleted." in page.text
    assert len(contents_of(version).inputs["trips"]) == 4
    assert solved(planner, from_version(version)).figures == version.figures


def test_a_doubt_outlasts_a_failure_to_settle_it(version, planner, approver, monkeypatch):
    def unreadable(version):
        raise OSError("The storage is away.")

    approved(planner, approver, version)
    delay_a_trip(planner)
    with monkeypatch.context() as patched:
        patched.setattr(staleness, "changes_since", unreadable)
        staleness.settle_doubts()
    assert not Version.objects.get().stale
    staleness.settle_doubts()
    assert Version.objects.get().stale
