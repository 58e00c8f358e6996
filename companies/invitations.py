"""Joining a company by a one-time link.

A link never opens an account that exists: its holder must sign in. A mailed link is seen by nobody
else, so it proves the address. A link that is shown proves nothing, since its sender could follow
it. An account made that way is only `vouched_by` that company. Before it joins another it must
take a new password, which shuts out whoever else knew the old one.
"""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.accounts import check_new_password
from companies.actors import Actor, Refusal
from companies.mail import mail_each, mail_to
from companies.members import role_record
from companies.middleware import working_for
from companies.models import Invitation, Membership, Role, User
from companies.notices import notify
from companies.queues import queue_short
from sheets.text import Text

VALID_FOR = timedelta(days=7)
CLAIMED_FOR = timedelta(minutes=10)  # After this, the worker is taken to have died.


@transaction.atomic
def invite(actor: Actor, email: str, role: Role) -> str | None:
    """Returns the link's path to pass on, unless it goes by mail. It replaces an earlier link."""
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
    email = User.objects.normalize_email(email)
    if actor.company.memberships.filter(user__email=email).exists():
        raise Refusal(_("%(email)s is a member already.") % {"email": email}, "member_already")
    token = "" if settings.MAIL_IS_SET_UP else secrets.token_urlsafe(32)
    Invitation.objects.filter(email=email).delete()
    invitation = Invitation.objects.create(
        company=actor.company,
        email=email,
        role=Role(role),
        invited_by=actor.user,
        expires_at=timezone.now() + VALID_FOR,
        token_hash=token and _hashed(token),
        by_mail=not token,
        mail_due_at=None if token else timezone.now(),
    )
    audit.record(actor, "invitation.made", invitation, after=role_record(role))
    if token:
        return reverse("invitation", args=[token])
    queue_short(mail_waiting)
    return None


@transaction.atomic
def revoke(actor: Actor, invitation: Invitation) -> None:
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
    if not Invitation.objects.filter(company=actor.company, pk=invitation.pk).delete()[0]:
        raise Refusal(_("This invitation has been accepted or revoked already."), "gone")
    audit.record(actor, "invitation.revoked", invitation, before=role_record(invitation.role))


def find(token: str) -> Invitation | None:
    return _open().select_related("company").filter(token_hash=_hashed(token)).first()


def needs_new_password(invitation: Invitation, person: User) -> bool:
    return person.vouched_by_id not in (None, invitation.company_id)


@transaction.atomic
def accept_as(invitation: Invitation, person: User, new_password: str = "") -> None:
    """For someone who has signed in."""
    if person.email != invitation.email:
        raise Refusal(_("This invitation is for another email address."))
    if needs_new_password(invitation, person):
        if person.check_password(new_password):
            raise Refusal(_("Choose a password that you have not used here before."))
        check_new_password(person, new_password)
        person.set_password(new_password)
        person.vouched_by = None
        person.save(update_fields=["password", "vouched_by"])
    _join(invitation, person)


@transaction.atomic
def accept_as_newcomer(invitation: Invitation, name: str, password: str) -> User:
    voucher = None if invitation.by_mail else invitation.company
    person = User(email=invitation.email, name=name, vouched_by=voucher)
    check_new_password(person, password)
    person.set_password(password)
    try:
        with transaction.atomic():
            person.save()
    except IntegrityError:
        raise Refusal(_("This address has an account. Sign in to accept.")) from None
    _join(invitation, person)
    return person


def mail_waiting() -> None:
    mail_each(
        _open().filter(mail_due_at__lte=timezone.now()).select_related("company", "invited_by"),
        _mail,
        claimed=lambda: {"mail_due_at": timezone.now() + CLAIMED_FOR},
        settled=lambda attempt: {
            "mail_due_at": timezone.now() if attempt.try_again else None,
            "mail_failure": attempt.failure,
        },
    )


def _mail(invitation: Invitation) -> None:
    token, sender = secrets.token_urlsafe(32), invitation.invited_by
    Invitation._base_manager.filter(pk=invitation.pk).update(token_hash=_hashed(token))
    mail_to(
        invitation.email,
        sender.language if sender else "",
        Text("An invitation to {company} on Baecha", company=invitation.company.name),
        Text(
            "{person} invites you to join {company}. The link works once, for {days} days.",
            person=str(sender or "Baecha"),
            company=invitation.company.name,
            days=VALID_FOR.days,
        ),
        reverse("invitation", args=[token]),
    )


def _join(invitation: Invitation, person: User) -> None:
    company = invitation.company
    company.lock()
    if not _open().filter(pk=invitation.pk, token_hash=invitation.token_hash).delete()[0]:
        raise Refusal(_("This link has been used, or no longer works."), "gone")
    member, _created = Membership.objects.get_or_create(
        company=company, user=person, defaults={"role": invitation.role}
    )
    actor = Actor.of(member)
    with working_for(company):
        after = {"email": person.email} | role_record(member.role)
        audit.record(actor, "member.joined", member, after=after)
        joined = Text("{person} accepted your invitation.", person=str(person))
        notify(actor, [invitation.invited_by], joined, company.url("members"))


def _open() -> QuerySet[Invitation]:
    return Invitation._base_manager.filter(expires_at__gt=timezone.now())


def _hashed(token: str) -> str:
    """A token is 256 random bits, so a fast hash guards it as well as a slow one."""
    return hashlib.sha256(token.encode()).hexdigest()
