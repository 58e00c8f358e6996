"""The page for an exception that nothing caught."""

import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from companies import storage


def server_error(request: HttpRequest) -> HttpResponse:
    """Here rather than in a middleware, which would miss a large upload that fails while it is
    being received."""
    reason = storage.failure_behind(sys.exception())
    if reason is None:
        return defaults.server_error(request)
    page = render_to_string("site/refused.html", {"reason": reason})
    return HttpResponse(page, status=503, headers={"Retry-After": str(storage.RETRY_SECONDS)})
