from playwright.sync_api import expect

from smartcard.simulation import with_faults
from tests.smartcard.samples import add_route, korean_file, simulated


def test_taps_become_an_approved_timetable_and_its_blocks(browse, planner, approver, workers):
    add_route(planner)
    taps = simulated(3)
    page = browse(planner)
    page.locator("#menu summary", has_text="Demand").click()
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Smart cards").click()
    page.get_by_role("link", name="Import taps").click()
    file = {
        "name": "march.csv",
        "mimeType": "text/csv",
        "buffer": korean_file(with_faults(taps, 3)),
    }
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Import").click()
    expect(page.locator("#kept dd")).to_have_text(f"{taps.height:,}")
    expect(page.get_by_role("row", name="Unknown mode")).to_contain_text("3")
    expect(page.get_by_text("The uploaded file has been deleted")).to_be_visible()

    page.get_by_role("link", name="L", exact=True).click()
    page.get_by_role("link", name="Time and distance").click()
    expect(page.get_by_role("img", name="Each run along the route")).to_be_visible()
    page.get_by_role("link", name="Retime this route").click()
    page.get_by_label("First day of the new timetable").fill("2099-03-02")
    page.get_by_role("button", name="Continue", exact=True).click()
    expect(page.get_by_label("Buses available")).not_to_have_value("")
    page.get_by_role("button", name="Make the plan").click()
    expect(page.locator("#quality")).to_contain_text("Proven optimal")
    expect(page.locator("[data-figure=saving_percent]")).to_contain_text("on days left out")
    expect(page.locator(".chart-row .bar[data-job]")).to_have_count(24)
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")

    page = browse(approver, page.url)
    page.get_by_role("link", name="Approve", exact=True).click()
    page.get_by_role("button", name="Approve and put in force").click()
    page.get_by_role("link", name="Use as the route's trips").click()
    page.get_by_role("button", name="Make the trips").click()
    page.get_by_role("button", name="Continue", exact=True).click()
    page.get_by_role("button", name="Make the plan").click()
    expect(page.locator("[data-figure=trips] dd span")).to_have_text("24")
    expect(page.locator("#quality")).to_contain_text("Proven optimal")
