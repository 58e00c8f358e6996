from playwright.sync_api import expect

from planning.contents import contents_of
from planning.models import Version
from tests.people import PASSWORD
from tests.plans import approved


def press(page, *names):
    """Follows the links, and presses the last as a button."""
    main = page.get_by_role("main")
    for name in names[:-1]:
        main.get_by_role("link", name=name, exact=True).click()
    main.get_by_role("button", name=names[-1], exact=True).click()


def test_an_edit_is_compared_rejected_and_then_approved(browse, planner, approver):
    first = approved(planner, approver)
    taken = next(duty.vehicle for duty in contents_of(first).duties if "t2" in duty.job_ids)

    page = browse(path="/admin/")
    page.get_by_label("Email address").fill(planner.user.email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.get_by_role("link", name="Versions").click()
    page.get_by_role("link", name="version 1").click()
    page.get_by_role("link", name="Move a job").click()
    page.get_by_label("Job").select_option("t4")
    page.get_by_label("Move to").select_option(label=taken)
    press(page, "Try it")
    expect(page.locator("#broken")).to_contain_text("t4")
    page.get_by_label("Move to").select_option(label="No vehicle")
    press(page, "Save as a new version")
    expect(page.get_by_role("heading", level=1)).to_contain_text("version 2")
    press(page, "Submit for approval", "Submit for approval")
    expect(page.locator("#quality")).to_contain_text("Awaiting approval")

    deciding = browse(approver, page.url)
    deciding.get_by_role("link", name="Compare").click()
    expect(deciding.locator("#moved")).to_contain_text("Work that changed: 1")
    expect(deciding.locator("#moved tbody")).to_contain_text("t4")
    deciding.go_back()
    deciding.get_by_role("link", name="Reject").click()
    deciding.get_by_label("Reason").fill("The last trip must run.")
    press(deciding, "Reject")
    expect(deciding.locator("#quality")).to_contain_text("Rejected")

    page.reload()
    expect(page.locator(".field-rejection")).to_contain_text("The last trip must run.")
    press(page, "Submit for approval", "Submit for approval")
    expect(page.locator("#quality")).to_contain_text("Awaiting approval")

    deciding.reload()
    deciding.get_by_role("link", name="Approve", exact=True).click()
    expect(deciding.get_by_text("It will take the place of")).to_contain_text("version 1")
    deciding.get_by_label("I accept that this work is left uncovered").check()
    press(deciding, "Approve and put in force")
    expect(deciding.locator("#quality")).to_contain_text("Approved")
    assert dict(Version.objects.values_list("number", "state")) == {1: "superseded", 2: "approved"}
