"""How django-axes counts wrong passwords. The limits are in the settings."""

from typing import Any

from django.http import HttpRequest


def account_tried(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """One account has one count, however its address is spelt."""
    written = (credentials or {}).get("username") or request.POST.get("username", "")
    return str(written).replace("\0", "").strip().lower()[:254]
