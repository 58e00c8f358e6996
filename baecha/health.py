"""`/healthz`: is work moving? A stalled cluster's processes look alive, so we ask the queue."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from companies.background import queue_state

STALLED_AFTER_SECONDS = 180


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        queue = queue_state()
    except Error:
        return JsonResponse({"status": "no database"}, status=503)
    stalled = queue.oldest_wait_seconds > STALLED_AFTER_SECONDS and not queue.running
    return JsonResponse(
        {"status": "stalled" if stalled else "ok", **vars(queue)}, status=503 if stalled else 200
    )
