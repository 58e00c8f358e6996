from playwright.sync_api import expect

from companies.partners.models import ApiKey
from tests.plans import approved


def test_edit_compare_reject_and_approve(browse, planner, approver):
    page = browse(planner, approved(planner, approver).get_absolute_url())
    page.get_by_role("link", name="Edit").click()
    bar = page.locator(".bar[data-job=t1]")

    bar.drag_to(page.locator(".bar[data-job=t4]"))
    expect(page.locator("#broken")).to_contain_text("t3")
    expect(bar).to_contain_class("broken")
    page.locator(".chart-window").focus()
    page.keyboard.press("Shift+ArrowUp")
    expect(page.locator("#edit-state")).to_contain_text("Keeps every rule")

    page.get_by_label("Job", exact=True).fill("t2")
    page.get_by_label("Move to").select_option(label="A further vehicle")
    page.get_by_role("button", name="Move", exact=True).click()
    expect(page.locator("[data-figure=buses]")).to_contain_text("+1 from version 1")
    page.get_by_role("button", name="Save as a new version").click()
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")
    second = page.url

    theirs = browse(approver, second)
    theirs.get_by_role("link", name="Compare").click()
    expect(theirs.locator("#moved")).to_contain_text("Work that changed: 1")
    expect(theirs.locator(".chart-row .bar.moved")).to_have_count(2)
    for name in ("version 1", "version 2"):
        chart = theirs.get_by_role("region", name=name)
        expect(chart.locator(".chart-row .bar.moved")).to_have_count(1)
    theirs.goto(second)
    theirs.get_by_role("link", name="Reject").click()
    theirs.get_by_label("Reason").fill("One bus more")
    theirs.get_by_role("button", name="Reject").click()
    expect(theirs.get_by_role("heading", level=1)).to_contain_text("Rejected")

    page.reload()
    expect(page.get_by_text("One bus more")).to_be_visible()
    page.get_by_role("button", name="Put forward again").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Awaiting approval")
    theirs.reload()
    theirs.get_by_role("link", name="Approve", exact=True).click()
    expect(theirs.get_by_text("it will take the place of")).to_contain_text("version 1")
    theirs.get_by_role("button", name="Approve and put in force").click()
    expect(theirs.get_by_role("heading", level=1)).to_contain_text("Approved")


def test_a_double_click_issues_one_key_and_still_shows_it(browse, administrator):
    page = browse(administrator, administrator.company.url("tokens"))
    page.get_by_label("Name").fill("Reports")
    posts = []
    page.on("request", lambda request: request.method == "POST" and posts.append(request.url))
    # The second press comes while the first answer is on its way.
    page.evaluate("""async () => {
        const button = document.querySelector("main form[method=post] button");
        button.click();
        await new Promise((resolve) => setTimeout(resolve));
        button.click();
    }""")
    expect(page.get_by_role("heading", level=1)).to_have_text("Reports")
    assert len(posts) == 1
    page.reload()
    expect(page.get_by_text("had already been sent")).to_be_visible()
    assert ApiKey.objects.count() == 1
