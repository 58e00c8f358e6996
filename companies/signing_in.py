"""Around Django's sign-in: how wrong passwords are counted, and old sessions cleared."""

from typing import Any

from django.core.management import call_command
from django.http import HttpRequest

from companies.models import User


def account_tried(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """For django-axes. One account has one count, however its address is spelt."""
    written = (credentials or {}).get("username") or request.POST.get("username", "")
    return User.objects.normalize_email(str(written).replace("\0", ""))[:254]


def forget_expired_sessions() -> None:
    """Django leaves this to a cron job, which an install of Baecha does not have."""
    call_command("clearsessions")
