"""How django-axes counts wrong passwords. The limits are in the settings."""

from typing import Any

from django.http import HttpRequest

from companies.models import User


def account_tried(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """One account has one count, however its address is spelt."""
    written = (credentials or {}).get("username") or request.POST.get("username", "")
    return User.objects.normalize_email(str(written).replace("\0", ""))[:254]
