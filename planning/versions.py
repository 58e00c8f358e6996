"""Adding a version to a plan, and finding the ones in force."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Max, Q, QuerySet

from companies import audit
from companies.actors import Actor
from companies.models import Company
from planning.desks import Work, get_desk
from planning.models import DayInForce, Plan, Version
from planning.outcomes import Summary


def plan_for(company: Company, kind: str, work: Work) -> Plan:
    days = sorted(set(work.days))
    iso_days = [day.isoformat() for day in days]
    plan, _ = Plan.objects.get_or_create(
        company=company,
        kind=kind,
        scope=work.scope[:200],
        days_digest=hashlib.sha256(" ".join(iso_days).encode()).hexdigest(),
        defaults={"iso_days": iso_days, "first_day": days[0], "last_day": days[-1]},
    )
    return plan


@transaction.atomic
def add_version(
    actor: Actor,
    plan: Plan,
    summary: Summary,
    *,
    what_if: bool = False,
    how: Mapping[str, Any] | None = None,
    **fields: Any,
) -> Version:
    """`how` is what the audit log should say beside its figures."""
    plan.company.lock()
    last = plan.versions.aggregate(last=Max("number", default=0))["last"]
    version = Version.objects.create(
        company=plan.company,
        plan=plan,
        number=last + 1,
        author=actor.user,
        state=Version.State.WHAT_IF if what_if else Version.State.DRAFT,
        quality=summary.status,
        **summary.to_json(),
        **fields,
    )
    audit.record(
        actor, "version.created", version, after={**(how or {}), "figures": version.figures}
    )
    return version


def listed_versions() -> QuerySet[Version]:
    """With what a list shows, and without what makes rows heavy."""
    return Version.objects.select_related("plan", "company", "author").defer("findings")


def days_in_force(kind: str, scope: str, days: Sequence[date]) -> QuerySet[DayInForce]:
    return DayInForce.objects.filter(kind=kind, scope=scope, day__in=days)


def days_held_for(kind: str, work: Work) -> QuerySet[DayInForce]:
    """What approving a plan of this work would replace, even if its scope has been renamed."""
    same = Q(scope=work.scope)
    if (key := get_desk(kind).known_by) in work.selection:
        same |= Q(**{f"version__selection__{key}": work.selection[key]})
    return DayInForce.objects.filter(same, kind=kind, day__in=work.days)


def versions_in_force(plan: Plan) -> QuerySet[Version]:
    """Whatever holds on any of this plan's days, which may be versions of other plans."""
    return versions_holding(days_in_force(plan.kind, plan.scope, plan.days))


def versions_holding(days: QuerySet[DayInForce]) -> QuerySet[Version]:
    return listed_versions().filter(pk__in=days.values("version")).order_by("plan__first_day", "pk")


def in_force_beside(plan: Plan) -> QuerySet[Version]:
    """What holds for the kind's other scopes on any of this plan's days."""
    days = DayInForce.objects.filter(kind=plan.kind, day__in=plan.days).exclude(scope=plan.scope)
    return versions_holding(days)


def days_by_version(days: QuerySet[DayInForce]) -> dict[int, list[date]]:
    """By the version's id."""
    held: dict[int, list[date]] = {}
    for version_id, day in days.values_list("version", "day"):
        held.setdefault(version_id, []).append(day)
    return held


def days_lost(version: Version) -> list[tuple[Version | None, list[date]]]:
    """Of an approved version's days, those that another now holds, or none does."""
    lost = sorted(set(version.plan.days) - set(version.days_held))
    if version.state != Version.State.APPROVED or not lost:
        return []
    days = days_held_for(version.plan.kind, replace(Work.of(version), days=tuple(lost)))
    held = days_by_version(days)
    empty = sorted(set(lost).difference(*held.values()))
    taken = [(other, held[other.pk]) for other in versions_holding(days)]
    return [*taken, (None, empty)] if empty else [*taken]


def version_in_force(kind: str, day: date, scope: str = "") -> Version | None:
    return (
        listed_versions().filter(pk__in=days_in_force(kind, scope, [day]).values("version")).first()
    )


def yardstick_for(version: Version) -> Version | None:
    """The version in force that this one's figures are shown against."""
    if version.is_approved:  # Any other holds only days that this one no longer does.
        return None
    plan = version.plan
    days = days_held_for(plan.kind, Work.of(version)).exclude(version=version)
    in_force = Version.objects.filter(pk__in=days.values("version")).defer("findings")
    others = in_force.order_by("plan__first_day", "pk")
    return min(others, key=lambda other: other.plan_id != plan.pk, default=None)
