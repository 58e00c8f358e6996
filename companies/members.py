"""A company's settings, and the roles of its people."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Company, Invitation, Membership, Role

SETTINGS = ("name", "time_zone", "currency", "needs_second_person")


@transaction.atomic
def change_settings(actor: Actor, **values: Any) -> None:
    _hold(actor)
    company = Company.objects.get(pk=actor.company.pk)
    after = {n: values[n] for n in SETTINGS if n in values and values[n] != getattr(company, n)}
    if not after:
        return
    before = {name: getattr(company, name) for name in after}
    for name, value in after.items():
        setattr(company, name, value)
    try:
        company.full_clean()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None
    company.save(update_fields=list(after))
    actor.company.refresh_from_db()
    audit.record(actor, "company.changed", company, before=before, after=after)


@transaction.atomic
def change_role(actor: Actor, member: Membership, role: Role) -> None:
    _hold(actor)
    member, role = current(actor, member), Role(role)
    if member.role == role:
        return
    step_down(actor, member)
    before, member.role = role_record(member.role), role
    member.save(update_fields=["role"])
    audit.record(actor, "member.role_changed", member, before=before, after=role_record(role))


@transaction.atomic
def remove(actor: Actor, member: Membership) -> None:
    """Their account stays, and so does their name on what they did."""
    _hold(actor)
    member = current(actor, member)
    step_down(actor, member)
    before = {"email": member.user.email} | role_record(member.role)
    audit.record(actor, "member.removed", member, before=before)
    member.delete()


def current(actor: Actor, member: Membership) -> Membership:
    found = actor.company.memberships.select_related("user").filter(pk=member.pk).first()
    if found is None:
        raise Refusal(_("This person is not a member of the company."), "gone")
    return found


def role_record(role: int) -> dict[str, str]:
    return {"role": Role(role).name.lower()}


def step_down(actor: Actor, member: Membership) -> None:
    """Before someone loses their role. Lock the company first, or two could remove each other."""
    others = member.company.memberships.exclude(pk=member.pk).filter(user__is_active=True)
    if member.role == Role.ADMINISTRATOR and not others.filter(role=Role.ADMINISTRATOR).exists():
        raise Refusal(
            _("%(company)s would have no administrator. Give someone else that role first.")
            % {"company": member.company},
            "last_administrator",
        )
    # They could let themselves back in by a link that they saw, or mailed to themselves.
    for invitation in Invitation.objects.filter(invited_by=member.user):
        audit.record(actor, "invitation.revoked", invitation, before=role_record(invitation.role))
        invitation.delete()


def _hold(actor: Actor) -> None:
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
