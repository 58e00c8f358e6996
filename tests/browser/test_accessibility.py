from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.plans import SMALL, solved, uploaded

PHONE = 375
# Preloading copies imported stylesheets into the page, which the content security policy forbids.
AXE_OPTIONS = {"resultTypes": ["violations"], "preload": False}


def grave_findings(page):
    """What axe-core rates serious or critical, blank headers, and sideways scrolling."""
    found = [
        f"{page.url}: {violation['id']} at {node['html'][:120]}"
        for violation in Axe().run(page, options=AXE_OPTIONS).response["violations"]
        if violation["impact"] in ("serious", "critical") or violation["id"] == "empty-table-header"
        for node in violation["nodes"]
    ]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append(f"{page.url}: scrolls sideways")
    return found


def test_pages_are_accessible_and_fit_a_phone(browse, company, administrator):
    version = solved(administrator)
    page = browse(administrator, company.get_absolute_url(), width=PHONE)
    page.get_by_role("button", name="Menu").click()
    found = grave_findings(page)

    for path in (
        company.url("new_plan", "blocks"),
        company.url("duty_sheets", version.pk),
        "/admin/planning/version/",
        f"/admin/planning/plan/{version.plan_id}/change/",
    ):
        assert page.goto(path).ok
        found += grave_findings(page)

    page.goto(version.get_absolute_url())
    expect(page.locator(".chart-row")).to_have_count(2)
    found += grave_findings(page)

    page.get_by_role("link", name="Edit").click()
    page.get_by_label("Job", exact=True).fill("t1")
    page.get_by_label("Move to").select_option(index=1)
    page.get_by_role("button", name="Move", exact=True).click()
    expect(page.locator("#broken")).to_be_visible()
    assert found + grave_findings(page) == []


def test_a_phone_shows_a_whole_duty_sheet_and_says_what_each_number_is(browse, company, planner):
    far_names = SMALL["places"].replace("Harbour", "Harbourside_International_Ferry_Terminal")
    version = solved(planner, uploaded(planner, SMALL | {"places": far_names}))
    page = browse(planner, company.url("duty_sheets", version.pk), width=PHONE)
    sheet = page.locator(".sheet .table-responsive", has_text="Ferry").first
    assert sheet.evaluate("box => box.scrollWidth <= box.clientWidth")

    page.goto(company.url("plans", "blocks"))
    expect(page.locator("thead")).to_be_hidden()
    expect(page.get_by_role("cell", name="Buses 2")).to_be_in_viewport(ratio=1)


def test_the_menu_unfolds_by_keyboard_and_stays_as_it_was_left(browse, company, planner):
    page = browse(planner, company.get_absolute_url())
    fleet = page.locator("#menu summary", has_text="Fleet")
    depots = page.locator("#menu a", has_text="Depots")
    expect(depots).to_be_hidden()
    fleet.press("Enter")
    page.reload()
    expect(depots).to_be_visible()
    address = depots.get_attribute("href")
    fleet.press("Enter")
    page.reload()
    expect(depots).to_be_hidden()
    page.goto(address)
    expect(depots).to_be_visible()
