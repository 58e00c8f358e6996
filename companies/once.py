"""A form that is sent twice, by a double click or a reload, acts once.

Django masks the CSRF token anew for every page, so a second post with the same token and values
is a repeat. Every change adds a row, if only to the audit log, and the form is noted in that row's
transaction: of two posts at once, the database lets only one through. A post that adds nothing,
such as one that fails validation, is not noted.
"""

import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import timedelta
from uuid import UUID, uuid4

from django.contrib import messages
from django.db.models import Model
from django.http import HttpResponse
from django.middleware.csrf import CSRF_TOKEN_LENGTH
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from companies.access import CompanyRequest
from companies.models import CompanyOwned, SentForm, User

KEPT_FOR = timedelta(days=30)  # Longer than a session, after which the form would be refused.
SECONDS_TO_AWAIT_THE_FIRST = 5


class AlreadySent(Exception):
    """Undoes the transaction of a post that another has just beaten."""


@dataclass
class Post:
    digest: str
    user: User
    attempt: UUID = field(default_factory=uuid4)


_post: ContextVar[Post | None] = ContextVar("post", default=None)


class OnceMiddleware:
    """After `CompanyMiddleware`."""

    def __init__(self, get_response: Callable[[CompanyRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: CompanyRequest) -> HttpResponse:
        outer = _post.set(None)
        try:
            response, post = self.get_response(request), _post.get()
        finally:
            _post.reset(outer)
        sent = post and SentForm.objects.filter(digest=post.digest).first()
        if not (post and sent):
            return response
        if sent.attempt != post.attempt:  # Whatever it was told, such as that the name is taken.
            return _answer_again(request, sent)
        SentForm.objects.filter(pk=sent.pk).update(led_to=response.get("Location", ""))
        return response

    def process_view(self, request: CompanyRequest, *view: object) -> HttpResponse | None:
        if request.method != "POST" or not hasattr(request, "actor"):
            return None
        # A script may send its cookie, unmasked, with every post. That tells nothing.
        if len(request.POST.get("csrfmiddlewaretoken", "")) != CSRF_TOKEN_LENGTH:
            return None
        digest = _digest(request)
        if sent := SentForm.objects.filter(digest=digest).first():
            return _answer_again(request, sent)
        _post.set(Post(digest, request.user))
        return None

    def process_exception(self, request: CompanyRequest, error: Exception) -> HttpResponse | None:
        return HttpResponse(status=409) if isinstance(error, AlreadySent) else None


def note_form(instance: Model, **signal: object) -> None:
    """Before any row is saved, and not only the first: that one may have been rolled back."""
    post = _post.get()
    if (
        post
        and isinstance(instance, CompanyOwned)
        and not isinstance(instance, SentForm)
        and instance._state.adding
    ):
        sent, _created = SentForm._base_manager.get_or_create(
            company=instance.company,
            digest=post.digest,
            defaults={"attempt": post.attempt, "user": post.user},
        )
        if sent.attempt != post.attempt:
            raise AlreadySent


def forget_old_forms() -> None:
    SentForm._base_manager.filter(sent_at__lt=timezone.now() - KEPT_FOR).delete()


def _digest(request: CompanyRequest) -> str:
    """Keyed, because the values may hold a secret."""
    files = [(name, [(f.name, f.size) for f in given]) for name, given in request.FILES.lists()]
    sent = request.user.pk, request.get_full_path(), sorted(request.POST.lists()), sorted(files)
    return salted_hmac(__name__, repr(sent), algorithm="sha256").hexdigest()


def _answer_again(request: CompanyRequest, sent: SentForm) -> HttpResponse:
    deadline = time.monotonic() + SECONDS_TO_AWAIT_THE_FIRST
    while sent.led_to is None and time.monotonic() < deadline:
        time.sleep(0.1)
        sent.refresh_from_db(fields=["led_to"])
    words = _("That form had already been sent, so nothing was done a second time.")
    if sent.led_to == "":
        words += " " + _("What the page showed then, such as a key or a link, is not kept.")
    messages.info(request, words)
    came_from = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(came_from, request.get_host())
    return redirect(sent.led_to or (came_from if is_ours else request.company.get_absolute_url()))
