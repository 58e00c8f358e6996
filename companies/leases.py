"""A worker's hold on one piece of background work."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import Error, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from companies import audit
from companies.actors import Actor
from companies.models import BackgroundWork

logger = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 0.15
BEAT_EVERY_SECONDS = 2.0


class LeaseLost(Exception):
    """The work was given up for dead and is another worker's now."""


def record_early_end(work: BackgroundWork) -> None:
    """Once its row says that it failed or was cancelled. Webhooks hang on this event."""
    work.refresh_from_db(fields=["status", "failure", "finished_at"])
    how = "failed" if work.status == BackgroundWork.Status.FAILED else "stopped"
    audit.record(Actor.system(work.company, work.author), f"{work._meta.model_name}.{how}", work)


class Lease:
    def __init__(self, work: BackgroundWork) -> None:
        self.work = work
        self.cancelled = threading.Event()  # Someone asked to stop, or the lease is lost.
        self.progress: dict[str, Any] = {}

    def report(self, **progress: Any) -> None:
        """Shown to whoever is watching. Cheap enough to call often."""
        self.progress = progress

    @contextmanager
    def finishing(self, status: str = BackgroundWork.Status.DONE, **fields: Any) -> Iterator[None]:
        """The transaction in which to save the result. Raises LeaseLost rather than save twice."""
        with transaction.atomic():
            self.work.company.lock()
            if not self._row().update(
                status=status, token=None, finished_at=timezone.now(), **fields
            ):
                raise LeaseLost
            yield
            if status != BackgroundWork.Status.DONE:
                record_early_end(self.work)

    def end(self, status: str, **fields: Any) -> None:
        """Finishes with no result to save."""
        with self.finishing(status, **fields):
            pass

    @contextmanager
    def kept_alive(self) -> Iterator[None]:
        ended = threading.Event()
        heart = threading.Thread(target=self._beat_until, args=[ended], daemon=True)
        heart.start()
        try:
            yield
        finally:
            ended.set()
            heart.join()

    def _row(self) -> QuerySet[BackgroundWork]:
        running = type(self.work)._base_manager.filter(status=BackgroundWork.Status.RUNNING)
        return running.filter(pk=self.work.pk, token=self.work.token)

    def _beat_until(self, ended: threading.Event) -> None:
        last_beat, saved = time.monotonic(), self.progress
        while not ended.wait(LOOK_EVERY_SECONDS):
            try:
                if not self._row().filter(cancel_requested=False).exists():
                    self.cancelled.set()
                if self.progress is not saved or time.monotonic() - last_beat > BEAT_EVERY_SECONDS:
                    last_beat, saved = time.monotonic(), self.progress
                    self._row().update(heartbeat_at=timezone.now(), progress=saved)
            except Error as error:  # The database may be restarting; the work can go on.
                logger.warning("No heartbeat for %r: %s", self.work.pk, error)
                connection.close()
        connection.close()
