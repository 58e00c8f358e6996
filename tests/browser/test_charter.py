from playwright.sync_api import expect

from tests.planning.planners.charter.samples import accepted, in_force, set_up, terms
from tests.plans import finish_runs


def test_a_new_request_ends_on_a_printed_duty_sheet(
    browse, company, planner, approver, monkeypatch
):
    monkeypatch.setattr("planning.planners.charter.quotes.SECONDS", 600)
    set_up(planner)
    accepted(planner, terms("C 07:00 A 08:00"), "North Works")
    in_force(planner, approver)

    page = browse(planner, company.get_absolute_url())
    page.locator("#menu summary", has_text="Demand").click()
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Charter requests").click()
    page.get_by_role("link", name="New request").click()
    page.get_by_label("Customer", exact=True).fill("Hill School")
    page.get_by_label("Passengers").fill("32")
    out, back = (page.get_by_role("group", name="Leg").nth(index) for index in (0, 1))
    written = {
        "Date": "2099-03-02",
        "From": "Harbour",
        "Departure": "09:00",
        "To": "Castle",
        "Arrival": "09:40",
    }
    for label, value in written.items():
        out.get_by_label(label, exact=True).fill(value)
    page.get_by_role("button", name="Add the way back").click()
    back.get_by_label("Departure").fill("11:00")
    back.get_by_label("Arrival").fill("11:40")
    page.get_by_label("Notes for the driver").fill("Side gate")
    page.get_by_role("button", name="Save the request").click()

    answer = page.locator("#quote")
    for words in ("It fits", "Bus 1", "Extra cost 60"):
        expect(answer).to_contain_text(words, use_inner_text=True)
    request_url = page.url
    answer.get_by_role("button", name="Accept").click()
    expect(page.get_by_role("heading", name="Waiting for a worker")).to_be_visible()
    finish_runs()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Version 2")
    expect(page.locator(".chart-row .bar[data-job]")).to_have_count(2)
    expect(page.locator("#free-to-lend")).to_contain_text("mini")
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")

    page = browse(approver, page.url)
    page.get_by_role("link", name="Approve", exact=True).click()
    page.get_by_role("button", name="Approve and put in force").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved")
    page.goto(request_url)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Scheduled")
    page.get_by_role("link", name="Duty sheet").first.click()
    page.emulate_media(media="print")
    expect(page.get_by_role("navigation", name="Main")).to_be_hidden()
    for words in ("Approved", "Hill School", "Castle 11:00 → Harbour 11:40", "Side gate"):
        expect(page.locator(".sheet")).to_contain_text(words)
    assert page.pdf().startswith(b"%PDF")
