"""What needs no key: the OpenAPI document, its page, and the answer to a wrong address."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from api import document
from api.conventions.problems import Problem


@login_not_required
@require_safe
@gzip_page
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(document.as_json(), "application/json")


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@login_not_required
@csrf_exempt
def unknown_address(request: HttpRequest, rest: str) -> HttpResponse:
    detail = _("There is no such address. Mind the final slash, and see %(docs)s.")
    return Problem(404, "not_found", detail % {"docs": reverse("api:docs")}).response()
