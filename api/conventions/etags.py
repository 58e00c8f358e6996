"""ETags: to skip what a caller already has, and to refuse a change made to an outdated copy."""

import hashlib
from typing import Any

from django.http import HttpResponseNotModified
from django.utils.http import parse_etags
from django.utils.translation import gettext as _
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request

from api.conventions.problems import Problem


def etag_of(data: Any) -> str:
    content = data if isinstance(data, bytes) else JSONRenderer().render(data)
    return f'"{hashlib.sha256(content).hexdigest()[:32]}"'


def not_modified(request: Request, etag: str) -> HttpResponseNotModified | None:
    held = {tag.removeprefix("W/") for tag in parse_etags(request.headers.get("If-None-Match", ""))}
    has_it = held & {"*", etag.removeprefix("W/")}
    return HttpResponseNotModified(headers={"ETag": etag}) if has_it else None


def require_match(request: Request, etag: str) -> None:
    """A blank `etag` says that there is nothing to match. The condition is never passed over."""
    # A proxy that compresses marks our tags as weak, though they still name one exact state.
    held = {tag.removeprefix("W/") for tag in parse_etags(request.headers["If-Match"])}
    if not etag and "*" not in held:
        detail = _("This request changes nothing that has an ETag. Send it without If-Match.")
        raise Problem(412, "nothing_to_match", detail)
    if not held & {"*", etag}:
        detail = _("This has changed since you read it. Read it again, and use the new ETag.")
        raise Problem(412, "changed_meanwhile", detail)
