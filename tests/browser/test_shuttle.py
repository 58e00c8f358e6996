from contextlib import nullcontext
from functools import partial

from playwright.sync_api import expect

from planning.demo import Demo
from planning.desks import get_desk
from planning.models import Version
from solvers.shuttle.warm_up import warm_up
from tests.plans import finish_runs


def test_the_six_scenarios_are_compared_and_one_is_approved(browse, planner, approver, monkeypatch):
    warm_up()
    monkeypatch.setattr("solvers.shuttle.solve.ITERATIONS_BY_SIZE", 0)
    demo = Demo()
    monkeypatch.setattr(demo, "company", lambda: nullcontext(planner))
    monkeypatch.setattr(demo, "plan", partial(demo.plan, time_limit=600))  # Iterations end it.
    get_desk("shuttle").load_demo(demo)
    finish_runs()

    page = browse(planner, Version.objects.get().get_absolute_url())
    expect(page.locator("[data-routes] canvas")).to_be_visible()
    expect(page.locator(".map-label", has_text="연세대학교")).to_be_visible()
    expect(page.locator("#left-behind tbody tr").first).to_contain_text("one call")
    expect(page.locator("[data-bus]:visible")).to_have_count(9)
    page.get_by_label("Show one bus").select_option("S3")
    expect(page.locator("[data-bus]:visible")).to_contain_text(["S3"])

    page.get_by_role("link", name="What-ifs").click()
    page.get_by_role("button", name="Compare the six scenarios").click()
    expect(page.locator("#what-ifs")).to_contain_text("6: any bus returns, partial boarding")
    finish_runs()
    table = page.locator(".side-by-side")
    expect(table.locator("thead th")).to_have_count(7)
    for label in (
        "Buses",
        "Mean running time",
        "Load factor",
        "Mean ride",
        "Longest ride",
        "Mean wait",
    ):
        expect(table.get_by_role("cell", name=label, exact=True)).to_be_visible()
    cells = table.locator("tr", has_text="Students carried").locator(".number")
    carried = [int(text) for text in cells.all_inner_texts()]
    assert min(carried) >= 447
    assert max(carried[2:]) > carried[1]

    table.locator("th", has_text="6: any bus").get_by_role("link").click()
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")
    page = browse(approver, page.url)
    page.get_by_role("link", name="Approve", exact=True).click()
    if carried[6] < 652:
        page.get_by_label("I accept that this work is left uncovered").check()
    page.get_by_role("button", name="Approve and put in force").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved")
    expect(page.locator("[data-figure=students] dd span")).to_have_text(str(carried[6]))

    page.get_by_role("link", name="Stop timetables", exact=True).click()
    expect(page.locator(".stop-timetable")).to_have_count(20)
    expect(page.locator(".stop-timetable").first).to_contain_text("Approved")
