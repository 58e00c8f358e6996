from playwright.sync_api import expect

from planning.contents import contents_of
from planning.versions import version_in_force
from tests.planning.planners.rolling_stock.railway import day, rosters, store_railway
from tests.plans import approved


def test_a_reported_defect_leads_to_an_approved_new_roster(browse, planner, approver, request):
    store_railway(planner)
    before = contents_of(approved(planner, approver, rosters(planner, -2, 3))).results["tasks"]
    tomorrow = day(planner, 1)
    failed = next(row["trainset_id"] for row in before if row["date"] > tomorrow)
    request.getfixturevalue("workers")

    page = browse(planner)
    page.locator("#menu summary", has_text="Fleet").click()
    page.get_by_role("navigation", name="Main").get_by_role(
        "link", name="Defects and requests"
    ).click()
    page.get_by_role("link", name="Report a defect").click()
    page.get_by_label("Vehicle").select_option(label=failed)
    page.get_by_label("What is wrong").fill("Cracked wheel")
    page.get_by_label("No, it is off the road now").check()
    page.get_by_role("button", name="Report").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Off the road")

    page.get_by_role("link", name="home page").click()
    page.get_by_role("link", name="version 1").first.click()
    page.get_by_role("link", name="Inputs and history").click()
    expect(page.locator("#changes")).to_contain_text(failed)
    page.get_by_role("link", name="Plan again").first.click()
    page.get_by_label("Hold work fixed until").fill(f"{tomorrow}T03:00")
    page.get_by_role("button", name="Make the plan").click()

    expect(page.get_by_role("heading", level=1)).to_contain_text("Version 2")
    expect(page.locator("[data-figure=uncovered] dd span").first).to_have_text("0")
    roster = page.get_by_role("row", name=f"{failed} ").first
    expect(roster.get_by_role("cell").last).to_have_text("✕")
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")

    page = browse(approver)
    page.get_by_role("link", name="version 2").click()
    page.get_by_role("link", name="Approve", exact=True).click()
    page.get_by_role("button", name="Approve and put in force").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved")

    after = contents_of(version_in_force("rolling-stock", tomorrow)).results["tasks"]
    assert [row for row in after if row["date"] < tomorrow] == [
        row for row in before if row["date"] < tomorrow
    ]
    assert failed not in [row["trainset_id"] for row in after if row["date"] >= tomorrow]
