from playwright.sync_api import expect

from planning.models import Version
from tests.plans import finish_runs
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.storing import store_feed


def test_a_stored_feed_is_planned_for_a_week_and_set_beside_today(browse, planner):
    store_feed(planner, "Spring", read_feed(small_feed()), small_feed())
    page = browse(planner, planner.company.url("new_plan", "blocks"))
    form = page.locator("#from-company")
    form.get_by_label("Service date").fill("2027-03-01")
    form.get_by_label("Repeat until").fill("2027-03-05")
    form.get_by_role("button", name="Continue").click()
    expect(page.get_by_label("Keep today's layovers")).to_be_checked()
    page.get_by_role("button", name="Make the plan").click()
    expect(page.get_by_role("heading", name="Waiting for a worker")).to_be_visible()
    page.goto("about:blank")  # Or it would poll the database while the run writes to it.
    finish_runs()

    version = Version.objects.get()
    assert len(version.plan.days) == 4
    page.goto(version.get_absolute_url())
    expect(page.locator(".bar[data-job='a']")).to_have_text("Red")
    expect(page.locator("#beside-today")).to_contain_text("This plan keeps today's layovers.")
    expect(page.locator("#layover-curve circle")).to_have_count(7)
    expect(page.locator("#buses-in-use path.buses")).to_be_visible()
