"""Telling people. The notice is saved with the change; its mail follows from a worker."""

from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.utils import timezone
from django_scopes import scopes_disabled

from companies.actors import Actor
from companies.mail import mail_each, mail_to
from companies.models import Notice, Role, User
from companies.queues import queue_short
from sheets.text import Text

GIVE_UP_MAIL_AFTER = timedelta(days=1)


def people_with(actor: Actor, role: Role) -> list[User]:
    members = actor.company.memberships.filter(role__gte=role, user__is_active=True)
    return [membership.user for membership in members.select_related("user")]


def notify(actor: Actor, people: Iterable[User | None], message: Text, path: str) -> None:
    """Leaves out the actor, and anyone who has left the company."""
    recipients = set(people) & set(people_with(actor, Role.VIEWER)) - {actor.user}
    Notice.objects.bulk_create(
        Notice(
            company=actor.company,
            recipient=recipient,
            message=message.to_json(),
            path=path,
            awaits_mail=settings.MAIL_IS_SET_UP,
        )
        for recipient in recipients
        if recipient
    )
    if recipients and settings.MAIL_IS_SET_UP:
        queue_short(send_waiting_mail)


def send_waiting_mail() -> None:
    with scopes_disabled():
        waiting = Notice.objects.filter(
            awaits_mail=True, created_at__gt=timezone.now() - GIVE_UP_MAIL_AFTER
        )
        mail_each(
            waiting.select_related("recipient", "company"),
            _mail,
            claimed=lambda: {"awaits_mail": False},
            settled=lambda attempt: {"awaits_mail": attempt.try_again},
        )


def _mail(notice: Notice) -> None:
    person, message = notice.recipient, Text.from_json(notice.message)
    # Someone who has left since is no longer told the company's business.
    if person.is_active and person.memberships.filter(company=notice.company).exists():
        subject = Text("[{company}] {message}", company=notice.company.name, message=message)
        mail_to(person.email, person.language, subject, message, notice.path)
