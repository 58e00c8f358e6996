"""A person's own account: their profile, their password, and links to set a new one."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from companies import audit, members
from companies.actors import Actor, Refusal
from companies.mail import mail_each, mail_to
from companies.middleware import working_for
from companies.models import Membership, Role, User
from companies.models.audit import Channel
from companies.notices import GIVE_UP_MAIL_AFTER
from companies.queues import queue_short
from sheets.text import Text

BETWEEN_RESET_MAILS = timedelta(minutes=5)


class PasswordLinks(PasswordResetTokenGenerator):
    """A link also dies with the facts that allowed it, such as its maker's role."""

    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        companies = sorted(user.memberships.values_list("company", flat=True))
        administrators = Membership.objects.filter(company__in=companies, role=Role.ADMINISTRATOR)
        facts = [
            sorted(administrators.filter(user__is_active=True).values_list("pk", flat=True)),
            companies,
            user.vouched_by_id,
            user.is_superuser,
            settings.MAIL_IS_SET_UP,
        ]
        return f"{super()._make_hash_value(user, timestamp)}{facts}"


password_links = PasswordLinks()


@transaction.atomic
def change_profile(person: User, name: str, language: str) -> None:
    before = {"name": person.name, "language": person.language}
    if (after := {"name": name, "language": language}) != before:
        person.name, person.language = name, language
        person.save(update_fields=list(after))
        _record(person, person, "member.profile_changed", before=before, after=after)


def check_new_password(person: User, password: str) -> None:
    try:
        validate_password(password, person)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None


@transaction.atomic
def set_password(person: User, password: str, *, by_link: bool = False) -> None:
    """It ends the person's other sessions, and every link made before."""
    check_new_password(person, password)
    person.set_password(password)
    if by_link and settings.MAIL_IS_SET_UP:
        person.vouched_by = None  # They have now shown that the address is theirs.
    person.awaits_reset_mail = False
    person.save(update_fields=["password", "vouched_by", "awaits_reset_mail"])
    _record(person, person, "member.password_reset" if by_link else "member.password_changed")


@transaction.atomic
def ask_for_reset(email: str) -> None:
    """Says nothing of whether the address has an account, and cannot flood its mailbox."""
    now = timezone.now()
    person = User.objects.filter(email=User.objects.normalize_email(email), is_active=True)
    not_just_asked = person.exclude(reset_asked_at__gt=now - BETWEEN_RESET_MAILS)
    if not_just_asked.update(reset_asked_at=now, awaits_reset_mail=True):
        queue_short(mail_waiting_links)


def mail_waiting_links() -> None:
    since = timezone.now() - GIVE_UP_MAIL_AFTER
    mail_each(
        User.objects.filter(awaits_reset_mail=True, reset_asked_at__gt=since, is_active=True),
        lambda person: mail_password_link(person.pk),
        claimed=lambda: {"awaits_reset_mail": False},
        settled=lambda attempt: {"awaits_reset_mail": attempt.try_again},
    )


def mail_password_link(pk: int) -> None:
    person = User.objects.get(pk=pk)
    mail_to(
        person.email,
        person.language,
        Text("A new password for Baecha"),
        Text("This link lets you choose a new password. If you did not ask for it, ignore it."),
        _link_for(person),
    )


def may_be_given_link(actor: Actor, person: User) -> bool:
    """Whoever makes a link could use it, so only for an account that is this company's alone."""
    return (
        not settings.MAIL_IS_SET_UP
        and not person.is_superuser
        and person.vouched_by_id == actor.company.pk
        and not person.memberships.exclude(company=actor.company).exists()
    )


@transaction.atomic
def link_from_administrator(actor: Actor, member: Membership) -> str:
    """For an install without mail. Returns the link's path."""
    actor.require(Role.ADMINISTRATOR)
    member = members.current(actor, member)
    if not may_be_given_link(actor, member.user):
        raise Refusal(
            _(
                "This account is not your company's alone. Its holder can ask for a link on the "
                "sign-in page, or ask whoever runs this install."
            )
        )
    audit.record(actor, "member.password_link_made", member)
    return _link_for(member.user)


@transaction.atomic
def link_from_superuser(superuser: User, person: User) -> str:
    _require_superuser(superuser)
    _record(superuser, person, "member.password_link_made", Channel.ADMIN)
    return _link_for(person)


@transaction.atomic
def set_active(superuser: User, person: User, is_active: bool) -> None:
    """Shuts an account out of every company, or lets it back."""
    _require_superuser(superuser)
    if person == superuser:
        raise Refusal(_("You cannot shut out your own account."))
    if person.is_active == is_active:
        return
    for member in [] if is_active else person.memberships.order_by("company"):
        member.company.lock()
        with working_for(member.company):
            members.step_down(_acting(superuser, member, Channel.ADMIN), member)
    person.is_active = is_active
    person.save(update_fields=["is_active"])
    change = {"before": {"active": not is_active}, "after": {"active": is_active}}
    _record(superuser, person, "member.account_changed", Channel.ADMIN, **change)


def _require_superuser(person: User) -> None:
    if not person.is_superuser:
        raise PermissionDenied


def _link_for(person: User) -> str:
    whose = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("password_reset_confirm", args=[whose, password_links.make_token(person)])


def _acting(who: User, member: Membership, channel: Channel) -> Actor:
    return Actor(member.company, who.email, channel, who)


def _record(
    who: User, person: User, action: str, channel: Channel = Channel.PAGES, **change: Any
) -> None:
    """An account belongs to no company, so each of the person's companies hears of it."""
    for member in person.memberships.select_related("company"):
        with working_for(member.company):
            audit.record(_acting(who, member, channel), action, member, **change)
