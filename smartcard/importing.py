"""A worker's part in an import."""

import logging
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack, suppress
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from django.core.files.base import File
from django.core.files.storage import default_storage
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone

from companies import audit, storage
from companies.actors import Actor
from companies.background import WorkFailed
from companies.leases import Lease, LeaseLost
from companies.models import Role
from companies.scratch import scratch_folder
from companies.supervision import supervise
from sheets.faults import BadInput
from sheets.options import ReadOptions
from sheets.text import Text
from smartcard.batches import discard_raw_upload, held_up_by, summary_of
from smartcard.import_process import Work, advance, load_work
from smartcard.job import Digest, Job
from smartcard.models import BatchDay, CardPolicy, RouteDay, TapBatch
from smartcard.stored import local_copy, network_of

logger = logging.getLogger(__name__)

LONGEST_STEP_SECONDS = 3600
HABITS_WITHIN = timedelta(days=14)  # How far around a batch a card's other days are sought.


def perform(batch: TapBatch, lease: Lease) -> None:
    try:
        _perform(batch, lease)
    except Exception as error:
        if storage.failure_behind(error):  # No fault of the file's, so it is kept.
            logger.exception("Tap batch %s failed", batch.pk)
            raise WorkFailed(held_up_by(error)) from error
        # After these, another attempt will need the file.
        if not isinstance(error, LeaseLost | OperationalError | InterfaceError):
            discard_raw_upload(batch)
        raise
    with suppress(storage.StorageFailed):  # The sweep tries again.
        discard_raw_upload(batch)


def _perform(batch: TapBatch, lease: Lease) -> None:
    def in_a_child(folder: Path) -> bool:
        supervise("smartcard.import_process", [folder], LONGEST_STEP_SECONDS, lease)
        return not lease.cancelled.is_set()

    with storage.reaching_storage():
        is_kept = batch.raw_file and default_storage.exists(batch.raw_file)
    if not is_kept:
        raise WorkFailed(Text("The uploaded file is no longer kept. Upload it again."))
    with local_copy(batch.raw_file) as raw:
        if not _import(batch, raw, in_a_child, lease.finishing()):
            lease.end(TapBatch.Status.CANCELLED)


def import_simulated(actor: Actor, path: Path) -> TapBatch:
    """Imports a small made-up file here and now, for the demo."""
    actor.require(Role.PLANNER)

    def here(folder: Path) -> bool:
        advance(folder)
        return True

    batch = TapBatch.objects.create(
        company=actor.company,
        author=actor.user,
        name=path.name,
        simulated=True,
        status=TapBatch.Status.DONE,
        finished_at=timezone.now(),
    )
    _import(batch, path, here, transaction.atomic())
    return batch


def _import(
    batch: TapBatch,
    raw: Path,
    step: Callable[[Path], bool],
    finishing: AbstractContextManager[Any],
) -> bool:
    """False if it was cancelled. Raises BadInput."""
    company = batch.company
    policy, _created = CardPolicy.objects.get_or_create(company=company)
    job = Job(
        network_of(company),
        bytes.fromhex(policy.key),
        ReadOptions(**batch.options),
        policy.walk_metres,
        policy.day_starts,
        tuple(policy.modes),
        str(company.time_zone),
    )
    with scratch_folder() as folder, ExitStack() as copies:
        work = Work(job, raw, batch.name)
        for _step in ("read", "settle"):
            if work.digest:
                work.earlier = _earlier_files(work.digest.days, copies)
            work.save(folder)
            if not step(folder):
                return False
            if (work := load_work(folder)).faults:
                raise BadInput(work.faults)
        assert work.digest
        _keep(batch, work.digest, finishing)
    return True


def _earlier_files(days: set[date], copies: ExitStack) -> dict[date, list[Path]]:
    files: dict[date, list[Path]] = {}
    around = (min(days) - HABITS_WITHIN, max(days) + HABITS_WITHIN)
    for stored in BatchDay.objects.filter(date__range=around).order_by("pk"):
        if any(abs(stored.date - day) <= HABITS_WITHIN for day in days):
            copy = copies.enter_context(local_copy(stored.rides_file))
            files.setdefault(stored.date, []).append(copy)
    return files


def _keep(batch: TapBatch, digest: Digest, finishing: AbstractContextManager[Any]) -> None:
    company, report = batch.company, digest.report

    def stored(path: Path) -> str:
        if not path.exists():
            return ""
        with path.open("rb") as content:
            return storage.store(company, "taps", File(content), ".parquet")

    with storage.all_or_nothing():
        days = [
            BatchDay(
                company=company,
                batch=batch,
                date=day,
                rides_file=stored(digest.rides_file(day)),
                measured_file=stored(digest.measured_file(day)),
            )
            for day in sorted(digest.days)
            if digest.routes[day]
        ]
        batch.first_day, batch.last_day = days[0].date, days[-1].date
        batch.rows, batch.kept, batch.stored_report = report.rows, report.kept, report.to_json()
        with finishing:
            batch.save(update_fields=["first_day", "last_day", "rows", "kept", "stored_report"])
            RouteDay.objects.bulk_create(
                RouteDay(company=company, day=day, route=route, rides=rides)
                for day in BatchDay.objects.bulk_create(days)
                for route, rides in sorted(digest.routes[day.date].items())
            )
            actor = Actor.system(company, batch.author)
            audit.record(actor, "tapbatch.imported", batch, after=summary_of(batch))
