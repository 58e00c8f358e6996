"""Every mail is a few words and one link. Only workers send it."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from smtplib import (
    SMTPConnectError,
    SMTPException,
    SMTPRecipientsRefused,
    SMTPResponseException,
    SMTPServerDisconnected,
)
from typing import Any, TypeVar

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import Model, QuerySet
from django.utils import translation

from sheets.faults import shortened
from sheets.text import Text

logger = logging.getLogger(__name__)

RowT = TypeVar("RowT", bound=Model)


@dataclass(frozen=True)
class Attempt:
    failure: str = ""  # In the server's own words. Blank if it took the mail.
    try_again: bool = False


def mail_to(address: str, language: str, subject: Text, words: Text, path: str) -> None:
    """Raises OSError if the mail server does not take it, and ValueError for a bad address."""
    with translation.override(language or settings.LANGUAGE_CODE):
        one_line = " ".join(str(subject).split())[:150]
        send_mail(one_line, f"{words}\n\n{settings.SITE_URL}{path}\n", None, [address])


def mail_each(
    waiting: QuerySet[RowT],
    send: Callable[[RowT], None],
    claimed: Callable[[], Mapping[str, Any]],
    settled: Callable[[Attempt], Mapping[str, Any]],
) -> None:
    """Tries each row once. `claimed` gives the values that take a row out of `waiting`, so that
    no other worker sends it too, and `settled` those that record how it went."""
    if not settings.MAIL_IS_SET_UP:
        return
    for row in waiting.order_by("pk"):
        if not waiting.filter(pk=row.pk).update(**claimed()):
            continue
        attempt, is_away = Attempt(), False
        try:
            send(row)
        except (OSError, ValueError) as error:
            attempt = _failed(error)
            is_away = attempt.try_again and isinstance(error, OSError) and server_is_away(error)
            fate = "will be tried again" if attempt.try_again else "is given up"
            logger.warning("Mail for %s %s %s: %s", row._meta.label, row.pk, fate, attempt.failure)
        type(row)._base_manager.filter(pk=row.pk).update(**settled(attempt))
        if is_away:
            return


def server_is_away(error: OSError) -> bool:
    """As against its refusing one mail. Trying the rest would hold a worker for a timeout each."""
    hung_up = isinstance(error, SMTPServerDisconnected | SMTPConnectError)
    return hung_up or not isinstance(error, SMTPException)


def _failed(error: OSError | ValueError) -> Attempt:
    """A reply in the 500s is permanent (RFC 5321), and so is an address that cannot be written."""
    if isinstance(error, SMTPRecipientsRefused) and error.recipients:
        [(code, words)] = error.recipients.values()
        error = SMTPResponseException(code, words)
    if isinstance(error, SMTPResponseException):
        reply = error.smtp_error
        said = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
        return Attempt(_one_line(f"{error.smtp_code} {said}"), not 500 <= error.smtp_code < 600)
    cause = getattr(error, "strerror", None) or str(error) or type(error).__name__
    return Attempt(_one_line(cause), isinstance(error, OSError))


def _one_line(words: str) -> str:
    return shortened(" ".join(words.split()), 200)
