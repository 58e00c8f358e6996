"""`/healthz`: is work moving? A stalled cluster's processes look alive, so we ask the queue."""

import logging
import time
import uuid
from functools import lru_cache
from pathlib import Path
from tempfile import gettempdir

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from companies import storage
from companies.background import queue_state
from companies.disks import comes_of_full_disk, is_full

logger = logging.getLogger(__name__)

STALLED_AFTER_SECONDS = 180
LEAST_FREE_BYTES = 10 * 2**20
PROBE_EVERY_SECONDS = 10  # Anybody may ask, and a write to the storage can cost money.


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    trouble = _storage_trouble(time.monotonic() // PROBE_EVERY_SECONDS)
    try:
        queue = queue_state()
    except Error:
        return JsonResponse({"status": trouble or "no database"}, status=503)
    if queue.oldest_wait_seconds > STALLED_AFTER_SECONDS and not queue.running:
        trouble = trouble or "stalled"
    return JsonResponse({"status": trouble or "ok", **vars(queue)}, status=503 if trouble else 200)


@lru_cache(maxsize=1)
def _storage_trouble(period: float) -> str:
    try:
        for folder in (settings.HOME, settings.MEDIA_ROOT, gettempdir()):
            if is_full(Path(folder), LEAST_FREE_BYTES):
                logger.error("The disk that holds %s is full.", folder)
                return "disk full"
        storage.discard(storage.store_as(f"health/{uuid.uuid4().hex}", b"probe"))
    except OSError as error:
        logger.error("The file storage takes no file: %s", error.__cause__ or error)
        return "disk full" if comes_of_full_disk(error) else "no storage"
    return ""
