"""Idempotency-Key: a retry gets the first answer again, and creates nothing."""

import hashlib
import json
import re
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any

from django.core.files.base import File
from django.db import transaction
from django.http import HttpResponseBase
from django.utils.translation import gettext as _
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response

from api.conventions.problems import Problem, wrong
from api.models import Receipt

HEADER = "Idempotency-Key"
PATTERN = "^[!-~]{1,255}$"


def once(request: Any, create: Callable[[], Response], *, is_slow: bool) -> HttpResponseBase:
    """The receipt and the creation commit together, so a concurrent retry waits, then replays.

    That would hold SQLite's only write lock while a file is read. So slow work commits its
    receipt first, and a concurrent retry is told to come back.
    """
    key = request.headers.get(HEADER)
    if key is None:
        return create()
    if not re.fullmatch(PATTERN, key):
        problem = _("Use from 1 to 255 ASCII characters, without spaces. A UUID will do.")
        raise wrong(HEADER, problem)
    fingerprint = _fingerprint(request)
    with nullcontext() if is_slow else transaction.atomic():
        receipt, is_first = Receipt.objects.get_or_create(
            company=request.user.company,
            caller=_caller(request),
            key=key,
            defaults={"fingerprint": fingerprint},
        )
        if not is_first:
            return _replay(receipt, fingerprint)
        try:
            response = create()
        except Exception:
            if is_slow:
                receipt.delete()
            raise
        Receipt.objects.filter(pk=receipt.pk).update(
            status=response.status_code,
            headers={name: response[name] for name in ("Location", "ETag") if name in response},
            body=JSONRenderer().render(response.data).decode(),
        )
    return response


def _replay(receipt: Receipt, fingerprint: str) -> Response:
    if receipt.fingerprint != fingerprint:
        detail = _("This Idempotency-Key was used for a different request. Use a new one.")
        raise Problem(422, "idempotency_key_reused", detail)
    if receipt.status is None:
        detail = _("The first request with this Idempotency-Key is still being worked on.")
        raise Problem(409, "in_progress", detail, headers={"Retry-After": "2"})
    headers = receipt.headers | {"Idempotent-Replayed": "true"}
    return Response(json.loads(receipt.body), receipt.status, headers=headers)


def _caller(request: Any) -> str:
    """The holder rather than the key, which may be replaced between two tries."""
    key = request.auth
    return f"partner {key.partner_id}" if key.partner_id else f"member {key.member_id}"


def _fingerprint(request: Any) -> str:
    sent = dict(request.data.lists()) if hasattr(request.data, "lists") else request.data
    written = json.dumps([request.path, sent], sort_keys=True, default=_file_digest)
    return hashlib.sha256(written.encode()).hexdigest()


def _file_digest(file: "File[Any]") -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return digest.hexdigest()
