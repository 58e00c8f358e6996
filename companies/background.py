"""Doing long work once, whatever the queue does.

django-q2 may deliver a task twice or lose it, so a worker must claim the work's own row, and a
sweep takes back work whose worker has gone quiet. A company has at most one task in the queue at
a time, so that companies take turns.

A `BackgroundWork` model names its `perform(work, lease)`. That function runs in the company's
scope, stops soon after `lease.cancelled` is set, and saves its result inside `lease.finishing()`.
To fail with a message it raises BadInput or WorkFailed.
"""

import logging
import uuid
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta

from django.apps import apps
from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Count, F, Min, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from companies import audit, storage
from companies.actors import Actor, Refusal
from companies.leases import Lease, LeaseLost, record_early_end
from companies.middleware import working_for
from companies.models import BackgroundWork, Role
from companies.notices import send_waiting_mail
from companies.queues import queue_long
from sheets.faults import BadInput, Fault
from sheets.text import Text

logger = logging.getLogger(__name__)
Status = BackgroundWork.Status

MOST_ATTEMPTS = 3
MOST_FAULTS_KEPT = 1000

_chores: list[Callable[[], object]] = [send_waiting_mail]


class WorkFailed(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


def on_every_sweep(chore: Callable[[], object]) -> None:
    """Has a worker call `chore` about once a minute, with no company in scope."""
    if chore not in _chores:
        _chores.append(chore)


def enqueue(work: BackgroundWork) -> None:
    """Call it in the transaction that saves the row: the queue is in the same database."""
    _dispatch(type(work), work.company_id)


def cancel(actor: Actor, work: BackgroundWork) -> None:
    actor.require(Role.PLANNER)
    row = type(work).objects.filter(pk=work.pk)
    with transaction.atomic():
        work.company.lock()
        if row.filter(status__in=work.UNFINISHED).update(cancel_requested=True):
            audit.record(actor, f"{work._meta.model_name}.cancelled", work)
        waiting = row.filter(status=Status.WAITING)
        if waiting.update(status=Status.CANCELLED, finished_at=timezone.now()):
            record_early_end(work)
        enqueue(work)
    work.refresh_from_db()


def retry(actor: Actor, work: BackgroundWork) -> None:
    actor.require(Role.PLANNER)
    row = type(work).objects.filter(pk=work.pk, status=Status.FAILED)
    with transaction.atomic():
        work.company.lock()
        if not row.update(
            status=Status.WAITING,
            attempts=0,
            cancel_requested=False,
            failure=[],
            progress={},
            created_at=timezone.now(),
            queued_at=None,
            finished_at=None,
        ):
            raise Refusal(_("Only work that has failed can be tried again."))
        audit.record(actor, f"{work._meta.model_name}.retried", work)
        enqueue(work)
    work.refresh_from_db()


def perform(model_label: str, pk: int) -> None:
    """The task that the queue carries."""
    model: type[BackgroundWork] = apps.get_model(model_label)
    token, now = uuid.uuid4(), timezone.now()
    model._base_manager.filter(pk=pk, status=Status.WAITING).update(
        status=Status.RUNNING,
        token=token,
        attempts=F("attempts") + 1,
        started_at=now,
        heartbeat_at=now,
    )
    work = model._base_manager.select_related("company").filter(pk=pk, token=token).first()
    if work is None:
        return
    enqueue(work)
    lease = Lease(work)
    with working_for(work.company), lease.kept_alive(), suppress(LeaseLost):
        try:
            import_string(model.performer)(work, lease)
        except LeaseLost:
            raise
        except BadInput as error:
            _fail(lease, error.faults)
        except WorkFailed as error:
            _fail(lease, [Fault(error.reason)])
        except Exception as error:
            reason = storage.failure_behind(error)
            if reason is None and isinstance(error, OperationalError | InterfaceError):
                raise  # With the database away, the sweep will bring the work back.
            logger.exception("%s %s failed", model_label, pk)
            _fail(lease, [Fault(reason or _unexpected(error))])


def recover() -> None:
    """Takes back work from dead workers, and queues again what the queue lost."""
    quiet_since = timezone.now() - timedelta(seconds=settings.STALE_AFTER_SECONDS)
    for model in _work_models():
        rows = model._base_manager
        _take_back(rows.filter(status=Status.RUNNING, heartbeat_at__lt=quiet_since))
        waiting = rows.filter(status=Status.WAITING)
        waiting.filter(queued_at__lt=quiet_since).update(queued_at=None)
        for company_id in set(waiting.values_list("company", flat=True)):
            _dispatch(model, company_id)


def sweep() -> None:
    """The task that the schedule carries."""
    for chore in [recover, *_chores]:
        try:
            chore()
        except Exception:
            logger.exception("%s failed", chore)


@dataclass(frozen=True)
class QueueState:
    waiting: int
    running: int
    oldest_wait_seconds: int


def queue_state() -> QueueState:
    now = timezone.now()
    alive = Q(heartbeat_at__gt=now - timedelta(seconds=settings.STALE_AFTER_SECONDS))
    counts = [
        model._base_manager.filter(status__in=model.UNFINISHED).aggregate(
            waiting=Count("pk", filter=Q(status=Status.WAITING)),
            running=Count("pk", filter=Q(status=Status.RUNNING) & alive),
            oldest=Min("created_at", filter=Q(status=Status.WAITING) | ~alive, default=now),
        )
        for model in _work_models()
    ]
    oldest = min((count["oldest"] for count in counts), default=now)
    return QueueState(
        sum(count["waiting"] for count in counts),
        sum(count["running"] for count in counts),
        int((now - oldest).total_seconds()),
    )


def _work_models() -> list[type[BackgroundWork]]:
    return [model for model in apps.get_models() if issubclass(model, BackgroundWork)]


def _dispatch(model: type[BackgroundWork], company_id: int) -> None:
    waiting = model._base_manager.filter(company=company_id, status=Status.WAITING)
    with transaction.atomic():
        if waiting.filter(queued_at__isnull=False).exists():
            return
        first = waiting.order_by("created_at", "pk").values_list("pk", flat=True).first()
        if first and waiting.filter(pk=first, queued_at=None).update(queued_at=timezone.now()):
            queue_long(perform, model._meta.label, first)


def _take_back(abandoned: QuerySet[BackgroundWork]) -> None:
    lost = Fault(Text("The worker stopped before it had finished, several times over."))
    hopeless = Q(cancel_requested=True) | Q(attempts__gte=MOST_ATTEMPTS)
    for work in abandoned.filter(hopeless).select_related("company"):
        status = Status.CANCELLED if work.cancel_requested else Status.FAILED
        failure = [] if work.cancel_requested else [lost.to_json()]
        with working_for(work.company), suppress(LeaseLost):
            Lease(work).end(status, failure=failure)
    abandoned.exclude(hopeless).update(
        status=Status.WAITING, token=None, queued_at=None, progress={}
    )


def _fail(lease: Lease, faults: Iterable[Fault]) -> None:
    lease.end(Status.FAILED, failure=[fault.to_json() for fault in faults][:MOST_FAULTS_KEPT])


def _unexpected(error: Exception) -> Text:
    if isinstance(error, OSError):
        return storage.file_failure(error)
    return Text("Something went wrong on our side. The server's log has the details.")
