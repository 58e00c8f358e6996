"""The review: draft, submitted, then approved or rejected."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Role
from companies.notices import notify, people_with
from planning import bookings
from planning.desks import BusTime, Work, get_desk
from planning.models import Comment, DayInForce, Version
from planning.staleness import InputChanges, changes_since
from planning.versions import days_by_version, days_held_for, in_force_beside, versions_holding
from sheets.text import Text

State = Version.State
CAN_BE_SUBMITTED = (State.DRAFT, State.WHAT_IF, State.REJECTED, State.SUPERSEDED)
LONGEST_COMMENT = 4000
EVENTS = {
    "version.created": Text("Made"),
    "version.submitted": Text("Submitted"),
    "version.withdrawn": Text("Withdrawn"),
    "version.approved": Text("Approved"),
    "version.rejected": Text("Rejected"),
    "version.superseded": Text("Superseded"),
    "version.commented": Text("Commented"),
}


@dataclass(frozen=True)
class Replacement:
    version: Version
    days_lost: list[date]
    days_kept: list[date]


@dataclass(frozen=True)
class Approval:
    """What approving a version would mean now."""

    replaces: list[Version]
    objections: list[str]  # Any of these forbids it.
    uncovered: int
    changes: InputChanges
    days_taken: Mapping[int, list[date]] = field(default_factory=dict)  # By replaced version.

    @property
    def replacements(self) -> list[Replacement]:
        return [
            Replacement(version, taken, [day for day in version.days_held if day not in taken])
            for version in self.replaces
            for taken in [self.days_taken[version.pk]]
        ]

    @property
    def fingerprint(self) -> str:
        """Lets `approve` notice that the approver was shown something else."""
        shown = [sorted(self.days_taken.items()), repr(self.changes)]
        return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def consider(actor: Actor, version: Version) -> Approval:
    times = list(get_desk(version.plan.kind).bus_times(version))
    return _approval(actor, version, times)


@transaction.atomic
def submit(actor: Actor, version: Version) -> None:
    actor.require(Role.PLANNER)
    _hold(version, CAN_BE_SUBMITTED)
    _move(
        actor,
        version,
        "submitted",
        state=State.SUBMITTED,
        submitted_by=actor.user,
        decided_by=None,
        decided_at=None,
        rejection="",
        acknowledged={},
    )
    message = Text("{person} asks for approval of {version}.", **_about(actor, version))
    notify(actor, people_with(actor, Role.APPROVER), message, version.get_absolute_url())


def may_withdraw(actor: Actor, version: Version) -> bool:
    theirs = actor.user is not None and actor.user.pk in (
        version.author_id,
        version.submitted_by_id,
    )
    return actor.may_plan and theirs and version.state == State.SUBMITTED


@transaction.atomic
def withdraw(actor: Actor, version: Version) -> None:
    actor.require(Role.PLANNER)
    _hold(version, [State.SUBMITTED])
    if not may_withdraw(actor, version):
        raise Refusal(_("Only its author, or whoever submitted it, can withdraw a version."))
    _move(actor, version, "withdrawn", state=State.DRAFT, submitted_by=None)


@transaction.atomic
def reject(actor: Actor, version: Version, reason: str) -> None:
    actor.require(Role.APPROVER)
    _hold(version, [State.SUBMITTED])
    if not (reason := reason.strip()):
        raise Refusal(_("Give a reason, so that the author knows what to change."))
    _decide(actor, version, "rejected", state=State.REJECTED, rejection=reason)
    message = Text("{person} rejected {version}: {reason}", reason=reason, **_about(actor, version))
    notify(actor, [version.author, version.submitted_by], message, version.get_absolute_url())


def approve(
    actor: Actor,
    version: Version,
    *,
    accept_uncovered: bool = False,
    accept_changes: bool = False,
    fingerprint: str = "",
) -> None:
    actor.require(Role.APPROVER)
    desk = get_desk(version.plan.kind)
    times = list(desk.bus_times(version))  # Opens the stored files before the lock is taken.
    with transaction.atomic():
        _hold(version, [State.SUBMITTED])
        approval = _approval(actor, version, times)
        acknowledged = _acknowledged(approval, accept_uncovered, accept_changes, fingerprint)
        _put_in_force(actor, version, approval.replaces, times)
        _decide(actor, version, "approved", state=State.APPROVED, acknowledged=acknowledged)
        Version.objects.filter(pk=version.pk).update(stale=bool(approval.changes))
        desk.took_effect(actor, version, approval.replaces)
        message = Text("{person} approved {version}.", **_about(actor, version))
        notify(actor, [version.author, version.submitted_by], message, version.get_absolute_url())


@transaction.atomic
def retire(actor: Actor, version: Version, reason: str) -> None:
    """Takes a version out of force with none in its place, which frees its buses."""
    actor.require(Role.APPROVER)
    _hold(version, [State.APPROVED])
    if not (reason := reason.strip()):
        raise Refusal(_("Give a reason, for those who work to this plan."))
    version.days_in_force.all().delete()
    _move(actor, version, "superseded", state=State.SUPERSEDED, rejection=reason)
    get_desk(version.plan.kind).was_retired(actor, version)
    about = _about(actor, version)
    message = Text("{person} took {version} out of force: {reason}", reason=reason, **about)
    notify(actor, [version.author, version.decided_by], message, version.get_absolute_url())


@transaction.atomic
def comment(actor: Actor, version: Version, body: str) -> Comment:
    actor.require(Role.PLANNER)
    if not 0 < len(body := body.strip()) <= LONGEST_COMMENT:
        raise Refusal(
            _("A comment takes from 1 to %(most)s characters.") % {"most": LONGEST_COMMENT}
        )
    added = Comment.objects.create(
        company=actor.company, version=version, author=actor.user, body=body
    )
    audit.record(actor, "version.commented", version, after={"comment": body})
    involved = [
        version.author,
        *(each.author for each in version.comments.select_related("author")),
    ]
    message = Text("{person} commented on {version}.", **_about(actor, version))
    notify(actor, involved, message, version.get_absolute_url())
    return added


def _approval(actor: Actor, version: Version, times: Sequence[BusTime]) -> Approval:
    objections = []
    if actor.company.needs_second_person and actor.user and actor.user.pk == version.author_id:
        objections.append(_("You made this version, so someone else must approve it."))
    if version.quality == Version.Quality.BROKEN:
        objections.append(_("It breaks a hard rule. Mend that in a new version."))
    replaced = days_held_for(version.plan.kind, Work.of(version)).exclude(version=version)
    days_taken = days_by_version(replaced)
    objections += _planned_twice(version, days_taken.keys())
    objections += bookings.double_bookings(version, times)
    objections += get_desk(version.plan.kind).objections(version)
    return Approval(
        list(versions_holding(replaced)),
        objections,
        len(version.summary.verdict.uncovered),
        changes_since(version),
        days_taken,
    )


def _planned_twice(version: Version, replaced: Iterable[int]) -> list[str]:
    desk = get_desk(version.plan.kind)
    beside = in_force_beside(version.plan).exclude(pk__in=[version.pk, *replaced])
    if not (beside and (own := desk.subjects(version))):
        return []
    message = _(
        "Some of this work is already planned by %(other)s, which is in force. "
        "Plan again from that version, or take it out of force first."
    )
    return [message % {"other": other} for other in beside if own & desk.subjects(other)]


def _acknowledged(
    approval: Approval, accept_uncovered: bool, accept_changes: bool, fingerprint: str
) -> dict[str, Any]:
    if approval.objections:
        raise Refusal(" ".join(approval.objections[:10]), "objection")
    if fingerprint and fingerprint != approval.fingerprint:
        raise Refusal(
            _("The data or the version in force changed while you were looking. Look again."),
            "changed_meanwhile",
        )
    if approval.uncovered and not accept_uncovered:
        raise Refusal(_("Confirm that you accept the work left uncovered."), "uncovered")
    if approval.changes and not accept_changes:
        raise Refusal(_("Confirm that you accept the changed inputs."), "inputs_changed")
    acknowledged: dict[str, Any] = {"uncovered": approval.uncovered} if approval.uncovered else {}
    if approval.changes:
        acknowledged["inputs_changed"] = [table.counts() for table in approval.changes.tables]
    return acknowledged


def _put_in_force(
    actor: Actor, version: Version, replaced: Sequence[Version], times: Sequence[BusTime]
) -> None:
    plan = version.plan
    held = days_held_for(plan.kind, Work.of(version))
    # A day that has begun may have been confirmed, and that is recorded under its scope.
    begun = dict(held.filter(day__lte=plan.company.today()).values_list("day", "scope"))
    held.delete()
    days = DayInForce.objects.bulk_create(
        DayInForce(
            company=plan.company,
            kind=plan.kind,
            scope=begun.get(day, plan.scope),
            day=day,
            version=version,
        )
        for day in plan.days
    )
    bookings.book(days, times)
    for earlier in replaced:
        if not earlier.days_in_force.exists():
            _move(actor, earlier, "superseded", state=State.SUPERSEDED)


def _hold(version: Version, states: Sequence[str]) -> None:
    """Reviews take turns in a company, because plans of every kind draw on the same buses."""
    version.company.lock()
    version.refresh_from_db(fields=list(Version.REVIEW_FIELDS))
    if version.state not in states:
        raise Refusal(
            _("Version %(number)s is now “%(state)s”, so that cannot be done.")
            % {"number": version.number, "state": version.get_state_display()},
            "wrong_state",
        )


def _decide(actor: Actor, version: Version, event: str, **fields: Any) -> None:
    _move(actor, version, event, decided_by=actor.user, decided_at=timezone.now(), **fields)


def _move(actor: Actor, version: Version, event: str, **fields: Any) -> None:
    before = {"state": version.state}
    for name, value in fields.items():
        setattr(version, name, value)
    version.save(update_fields=list(fields))
    after = {n: fields[n] for n in ("state", "rejection", "acknowledged") if fields.get(n)}
    audit.record(actor, f"version.{event}", version, before=before, after=after)


def _about(actor: Actor, version: Version) -> dict[str, Any]:
    plan = version.plan
    ends = sorted({plan.first_day, plan.last_day})
    name = Text(
        "version {number} of {kind}, {day}",
        number=version.number,
        kind=plan.planner.title,
        day=" ".join(filter(None, [plan.scope, " – ".join(map(str, ends))])),
    )
    return {"person": str(actor.user or actor.name), "version": name}
