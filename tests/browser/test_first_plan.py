import csv

from playwright.sync_api import expect

from tests.people import PASSWORD
from tests.plans import TWO_ROUTES, tables_in, zipped


def test_a_timetable_becomes_approved_blocks(browse, planner, approver, request):
    page = browse()
    page.get_by_label("Email address").fill(planner.user.email)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Blocks").click()
    page.get_by_role("link", name="New plan").click()
    form = page.locator("#from-file")
    timetable = {"name": "t.zip", "mimeType": "application/zip"}
    form.get_by_label("File", exact=True).set_input_files(
        timetable | {"buffer": zipped(tables_in(TWO_ROUTES))}
    )
    form.get_by_label("Service date").fill("2099-03-02")
    form.get_by_role("button", name="Upload and continue").click()
    page.get_by_role("button", name="Make the plan").click()

    expect(page.get_by_role("heading", name="Waiting for a worker")).to_be_visible()
    expect(page.get_by_role("button", name="Cancel the run")).to_be_visible()
    request.getfixturevalue("workers")

    expect(page.get_by_role("heading", level=1)).to_contain_text("Version 1")
    expect(page.locator("[data-figure=buses] dd span")).to_have_text("24")
    expect(page.locator("[data-figure=running_cost] dd span")).to_have_text("3,018")
    expect(page.locator("#quality")).to_contain_text("Proven optimal")
    expect(page.locator(".chart-row")).to_have_count(24)
    expect(page.locator(".chart-row .bar[data-job]")).to_have_count(216)
    page.locator(".bar[data-job='101']").hover()
    expect(page.locator(".chart-tip")).to_contain_text("06:00 – 06:45")
    page.locator(".bar[data-job='101']").click()
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".chart-tip")).to_contain_text("Empty run")
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")

    page = browse(approver)
    page.get_by_role("link", name="version 1").click()
    page.get_by_role("link", name="Approve", exact=True).click()
    page.get_by_role("button", name="Approve and put in force").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved")
    page.get_by_text("Download or print").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="(CSV)").first.click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert len({row["job_id"] for row in rows}) == 216
    assert len({row["block_id"] for row in rows}) == 24
