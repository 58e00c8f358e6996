"""Who is calling, whether they may, and how often."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import MethodNotAllowed
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from api.conventions.problems import Problem
from companies.actors import Actor
from companies.partners.allowance import count_request
from companies.partners.keys import KeyRefused, recognise
from companies.partners.models import ApiKey


class BearerKey(BaseAuthentication):
    """Makes `request.user` the Actor and `request.auth` the key. A session opens nothing."""

    def authenticate(self, request: Request) -> tuple[Actor, ApiKey]:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise _unauthenticated(_("Send a key, as in “Authorization: Bearer baecha_…”."))
        try:
            key, actor = recognise(secret.strip())
        except KeyRefused as refusal:
            raise _unauthenticated(str(refusal)) from None
        return actor, key


class BearerKeyScheme(OpenApiAuthenticationExtension):
    target_class = BearerKey
    name = "key"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "A key or a staff token."}


class AsDeclared(BasePermission):
    """A method that `operation` has not marked is never served."""

    def has_permission(self, request: Any, view: Any) -> bool:
        declared = getattr(getattr(view, request.method.lower(), None), "access", None)
        if declared is None:
            raise MethodNotAllowed(request.method)
        (role, scopes), key = declared, request.auth
        if key.partner is None:
            request.user.require(role)
        elif not scopes:
            raise PermissionDenied(_("This is for the company's staff, not for partners."))
        elif not set(scopes) & set(key.scopes):
            raise PermissionDenied(
                _("This needs a key with the scope %(scope)s.") % {"scope": scopes[0]}
            )
        return True


class PerKeyLimit(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        if seconds := count_request(request.auth):
            detail = _("This key has used up its requests for this minute.")
            raise Problem(429, "throttled", detail, headers={"Retry-After": str(seconds)})
        return True


def _unauthenticated(detail: str) -> Problem:
    return Problem(401, "unauthenticated", detail, headers={"WWW-Authenticate": "Bearer"})
