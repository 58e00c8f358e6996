from django.utils import timezone

from planning import review
from planning.models import Booking
from planning.sources import from_version
from tests.access.table import ADMINISTRATOR, APPROVER, PLANNER, VIEWER, page
from tests.plans import approved, solved


def samples(world):
    """`world.version` is in force, and `world.submitted` asks to take its place."""
    planner = world.planner
    world.version = approved(planner, world.approver, solved(planner, note=world.mark("First")))
    world.submitted = solved(planner, from_version(world.version), note=world.mark("Second"))
    review.submit(planner, world.submitted)
    review.comment(planner, world.submitted, world.mark("Remark"))
    Booking.objects.create(
        company=world.company,
        day=world.version.days_in_force.get(),
        bus_id=world.mark("spare"),
        starts=timezone.now(),
        ends=timezone.now(),
    )


def lines(world):
    pk, run = world.submitted.pk, world.version.run
    yield from page("plans", "blocks", get=VIEWER)
    yield from page("plan", run.plan_id, get=VIEWER)
    yield from page("plan_defaults", "blocks", get=ADMINISTRATOR, post=ADMINISTRATOR)
    yield from page("new_plan", "blocks", get=PLANNER, post=PLANNER)
    upload = {"upload": run.upload_id}
    yield from page("new_plan_settings", "blocks", get=PLANNER, post=PLANNER, query=upload)

    yield from page("run", run.pk, get=VIEWER, status=302)
    for name in ("cancel_run", "retry_run", "keep_run"):
        yield from page(name, run.pk, post=PLANNER)

    for name in ("version", "version_chart", "version_details", "duty_sheets", "what_ifs"):
        yield from page(name, pk, get=VIEWER)
    yield from page("version_table", pk, run.plan.planner.result_tables[0].name, get=VIEWER)
    yield from page("version_download", pk, "inputs.zip", get=VIEWER)
    yield from page("compare_versions", pk, get=VIEWER, query={"other": world.version.pk})
    for name in ("submit_version", "withdraw_version", "comment_on_version"):
        yield from page(name, pk, post=PLANNER)
    yield from page("run_scenarios", pk, "paper", post=PLANNER)
    for name in ("replan", "edit_version"):
        yield from page(name, pk, get=PLANNER, post=PLANNER)
    for name in ("approve_version", "reject_version", "retire_version"):
        yield from page(name, pk, get=APPROVER, post=APPROVER)
