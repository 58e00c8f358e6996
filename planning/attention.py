"""What plans put on the home page."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.models import Role
from companies.navigation import Attention, Link
from companies.notices import people_with
from planning.models import Run, Version
from planning.planners import KINDS, get_planner
from planning.versions import listed_versions

SHOWN = 8


def cards(actor: Actor) -> Iterator[Attention]:
    today = actor.company.today()
    versions = listed_versions().order_by("plan__first_day", "pk")
    current = versions.filter(plan__last_day__gte=today)

    submitted = versions.filter(state=Version.State.SUBMITTED)[: 3 * SHOWN]
    yield Attention(
        _("Awaiting approval"), [_link(v, v.author or "") for v in submitted], urgent=True
    )

    if actor.has(Role.ADMINISTRATOR) and lacks_an_approver(actor):
        yield Attention(_("Nobody can approve your plans yet"), ways_to_an_approver(actor))

    stale = current.filter(state=Version.State.APPROVED, stale=True)[: 3 * SHOWN]
    yield Attention(
        _("Approved, but the data has changed since"), [_link(v) for v in stale], urgent=True
    )

    runs = Run.objects.filter(status__in=Run.UNFINISHED).select_related("plan", "company")
    yield Attention(
        _("Runs in progress"),
        [Link(run.plan, run.get_absolute_url(), run.get_status_display()) for run in runs[:SHOWN]],
    )

    mine = current.filter(
        author=actor.user, state__in=[Version.State.DRAFT, Version.State.REJECTED]
    )
    yield Attention(
        _("Your versions that are not submitted"),
        [_link(v, v.get_state_display()) for v in mine.order_by("-pk")[:SHOWN]],
    )

    in_force = current.filter(state=Version.State.APPROVED)[:SHOWN]
    yield Attention(_("In force, today or later"), [_link(v) for v in in_force])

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
    return [
        Link(_("Invite someone"), url("invite"), _("A second person approves what you plan")),
        Link(_("Settings"), url("company_settings"), _("If you work alone, approve your own")),
    ]


def _link(version: Version, detail: object = "") -> Link:
    return Link(version, version.get_absolute_url(), detail)
