"""Every mail is a few words and one link. Only workers send it."""

from smtplib import SMTPConnectError, SMTPException, SMTPServerDisconnected

from django.conf import settings
from django.core.mail import send_mail
from django.utils import translation

from sheets.text import Text


def mail_to(address: str, language: str, subject: Text, words: Text, path: str) -> None:
    """Raises OSError if the mail server does not take it."""
    with translation.override(language or settings.LANGUAGE_CODE):
        one_line = " ".join(str(subject).split())[:150]
        send_mail(one_line, f"{words}\n\n{settings.SITE_URL}{path}\n", None, [address])


def server_is_away(error: OSError) -> bool:
    """As against its refusing one mail. Trying the rest would hold a worker for a timeout each."""
    hung_up = isinstance(error, SMTPServerDisconnected | SMTPConnectError)
    return hung_up or not isinstance(error, SMTPException)
