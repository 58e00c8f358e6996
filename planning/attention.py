"""What plans put on the home page."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.models import Role
from companies.navigation import Attention, Link
from companies.notices import people_with
from planning.models import DayInForce, Run, Version
from planning.planners import KINDS, get_planner

SHOWN = 8
PLAN_NAME = [f"plan__{name}" for name in ("kind", "scope", "iso_days", "first_day", "last_day")]


def cards(actor: Actor) -> Iterator[Attention]:
    today = actor.company.today()
    # Everyone opens this page, and each further column costs as much for no row as for a few.
    named = Version.objects.select_related("plan").only("number", "state", "author", *PLAN_NAME)
    versions = named.order_by("plan__first_day", "pk")
    current = versions.filter(plan__last_day__gte=today)

    def link(version: Version, detail: object = "") -> Link:
        return Link(version, actor.company.url("version", version.pk), detail)

    submitted = versions.filter(state=Version.State.SUBMITTED).select_related("author")[: 3 * SHOWN]
    yield Attention(
        _("Awaiting approval"), [link(v, v.author or "") for v in submitted], urgent=True
    )

    if actor.has(Role.ADMINISTRATOR) and lacks_an_approver(actor):
        yield Attention(_("Nobody can approve your plans yet"), ways_to_an_approver(actor))

    ahead = DayInForce.objects.filter(day__gte=today)
    holding = versions.filter(pk__in=ahead.values("version"))
    stale = holding.filter(stale=True)[: 3 * SHOWN]
    yield Attention(
        _("Approved, but the data has changed since"), [link(v) for v in stale], urgent=True
    )

    runs = Run.objects.filter(status__in=Run.UNFINISHED).select_related("plan")
    yield Attention(
        _("Runs in progress"),
        [
            Link(run.plan, actor.company.url("run", run.pk), run.get_status_display())
            for run in runs.only("status", *PLAN_NAME)[:SHOWN]
        ],
    )

    mine = current.filter(
        author=actor.user, state__in=[Version.State.DRAFT, Version.State.REJECTED]
    )
    yield Attention(
        _("Your versions that are not submitted"),
        [link(v, v.get_state_display()) for v in mine.order_by("-pk")[:SHOWN]],
    )

    in_force = holding.prefetch_related("days_in_force")[:SHOWN]
    yield Attention(
        _("In force, today or later"),
        [Link(v.title, actor.company.url("version", v.pk)) for v in in_force],
    )

    if actor.may_plan:
        planners = map(get_planner, KINDS)
        yield Attention(
            _("Make a plan"),
            [Link(p.title, actor.company.url("new_plan", p.kind), p.description) for p in planners],
        )


def lacks_an_approver(actor: Actor) -> bool:
    """Whether this person's own versions would wait for approval for ever."""
    return actor.company.needs_second_person and set(people_with(actor, Role.APPROVER)) <= {
        actor.user
    }


def ways_to_an_approver(actor: Actor) -> list[Link]:
    url = actor.company.url
    invite = f"{url('invite')}?role={Role.APPROVER}"
    return [
        Link(_("Invite someone"), invite, _("A second person approves what you plan")),
        Link(_("Settings"), url("company_settings"), _("If you work alone, approve your own")),
    ]
