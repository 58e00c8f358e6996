import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_new_key_works_in_the_docs_page_which_loads_nothing_from_elsewhere(
    browse, administrator, company, live_server
):
    page = browse(administrator, company.url("partners"))
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_role("link", name="Register a partner").click()
    page.get_by_label("Name").fill("Sunny Tours")
    page.get_by_role("button", name="Register").click()
    page.get_by_role("link", name="Issue a key").click()
    page.get_by_label("Name").fill("Bookings")
    page.get_by_label("Fetch approved plans").check()
    page.get_by_role("button", name="Issue").click()
    secret = page.get_by_label("Secret").input_value()

    page.goto("/api/v1/docs/")
    page.get_by_role("button", name="Authorize").click()
    page.get_by_label("auth-bearer-value").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".btn-done").click()
    page.get_by_role("link", name="your key").click()
    page.get_by_text("See whose key this is").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("Sunny Tours")
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
