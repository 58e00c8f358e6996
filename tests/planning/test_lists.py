from datetime import timedelta

from planning import review
from planning.sources import from_version
from tests.plans import DAY, approved, solved, uploaded


def test_a_plan_is_listed_by_its_approved_version_or_else_its_latest(planner, approver, signed_in):
    in_force = approved(planner, approver)
    review.submit(planner, solved(planner, from_version(in_force)))
    draft = solved(planner, uploaded(planner, day=DAY + timedelta(1)))
    latest = solved(planner, from_version(draft))
    solved(planner, from_version(draft), what_if=True)
    browser = signed_in(planner)
    page = browser.get(planner.company.url("plans", "blocks"))
    listed = [(version, plan.submitted) for plan, version, _ in page.context["rows"]]
    assert listed == [(latest, False), (in_force, True)]
    assert browser.get(draft.get_absolute_url()).context["newest"] == latest
    assert browser.get(latest.get_absolute_url()).context["newest"] is None
