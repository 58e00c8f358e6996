"""An import from upload to storing. A small file is dealt with at once, a large one by a worker."""

from contextlib import suppress
from datetime import timedelta
from functools import partial
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit, background, storage
from companies.actors import Actor, Refusal
from companies.leases import Lease
from companies.models import Role
from companies.models.audit import Channel
from registers.catalogue import REGISTERS
from registers.imports import reports
from registers.imports.attempt import Attempt
from registers.imports.choices import Choices
from registers.imports.screening import screened
from registers.models import Import, Layout
from registers.register import Register
from sheets import limits
from sheets.faults import shortened
from sheets.text import Text

LARGE_BYTES = 500_000  # Unpacked. About a second's work.
KEPT_FOR = timedelta(days=2)
_PACKED_SUFFIXES = (".gz", ".zip", ".xlsx", ".ods")


class Cancelled(Exception):
    pass


def start_import(
    actor: Actor,
    file: "File[Any]",
    target: Register[Any] | None = None,
    choices: Choices | None = None,
    at_once: bool = False,
) -> Import:
    """Makes a preview. `at_once` stores the file instead, unless something is wrong with it."""
    actor.require(target.role if target else Role.PLANNER)
    name = shortened(file.name or "", 250) or "upload"
    if file.size > limits.UPLOAD_BYTES:
        raise limits.too_large(name, limits.UPLOAD_BYTES)
    file = screened(actor.company, file)
    work = Import(
        company=actor.company,
        file_name=name,
        is_large=_is_large(file),
        target=target.slug if target else "",
        choices=(choices or Choices()).to_json(),
    )
    with storage.all_or_nothing():
        work.file = storage.store(actor.company, "imports", file)
        with transaction.atomic():
            _begin(actor, work, Import.Goal.AT_ONCE if at_once else Import.Goal.PREVIEW)
    return work


def revise(actor: Actor, work: Import, choices: Choices) -> None:
    """Makes the preview again."""
    with transaction.atomic():
        _hold(actor, work)
        work.choices = choices.to_json()
        _begin(actor, work, Import.Goal.PREVIEW)


def confirm(actor: Actor, work: Import) -> None:
    """Stores what the preview showed. If the data has changed since, previews it again instead."""
    with transaction.atomic():
        _hold(actor, work)
        if not work.report.get("is_sound"):
            raise Refusal(_("The file cannot be imported until its preview shows no fault."))
        for name in reports.totals(work.report):
            actor.require(REGISTERS[name].role)
        _begin(actor, work, Import.Goal.AS_PREVIEWED)


def discard(actor: Actor, work: Import) -> None:
    with transaction.atomic():
        _hold(actor, work)
        _forget(work)


def forget_layout(actor: Actor, layout: Layout) -> None:
    actor.require(Role.PLANNER)
    with transaction.atomic():
        audit.record(actor, "layout.deleted", layout, before=layout.tables)
        layout.delete()


def perform(work: Import, lease: Lease) -> None:
    def progress(step: Text, share: float) -> None:
        if lease.cancelled.is_set():
            raise Cancelled
        shown = {"step": step.to_json(), "percent": round(100 * share)}
        lease.report(**shown)
        # The heartbeat would come too late for the last step: SQLite is locked while rows load.
        Import.objects.filter(pk=work.pk, token=work.token).update(progress=shown)

    attempt = Attempt(_on_behalf(work), work)
    try:
        attempt.read(progress)
    except Cancelled:
        lease.end(Import.Status.CANCELLED)
        return
    with lease.finishing():
        _finish(attempt)


def forget_old_imports() -> None:
    old = Import._base_manager.filter(created_at__lt=timezone.now() - KEPT_FOR)
    for work in old.exclude(status__in=Import.UNFINISHED):
        _forget(work)


def _on_behalf(work: Import) -> Actor:
    """With its author's role, since the file may hold tables that nobody has yet seen listed."""
    membership = work.author and work.author.memberships.filter(company=work.company).first()
    if work.author and (not membership or membership.role < Role.PLANNER):
        raise background.WorkFailed(Text("Whoever started this may no longer import."))
    return Actor.of(membership, Channel.SYSTEM) if membership else Actor.system(work.company)


def _hold(actor: Actor, work: Import) -> None:
    actor.require(Role.PLANNER)
    actor.company.lock()
    if not Import.objects.filter(pk=work.pk).exists():
        raise Refusal(_("This import has been discarded."))
    work.refresh_from_db()
    if work.is_stored:
        raise Refusal(_("This file has been imported already."))
    if work.unfinished:
        raise Refusal(_("This file is being worked on. Wait for that to end, or cancel it."))


def _begin(actor: Actor, work: Import, goal: Import.Goal) -> None:
    work.author, work.goal, work.created_at = actor.user, goal, timezone.now()
    work.status = Import.Status.WAITING if work.is_large else Import.Status.DONE
    work.attempts, work.cancel_requested, work.queued_at = 0, False, None
    work.progress, work.failure = {}, []
    work.started_at, work.finished_at = None if work.is_large else work.created_at, None
    work.save()
    if work.is_large:
        background.enqueue(work)
    else:
        attempt = Attempt(actor, work)
        attempt.read(lambda step, share: None)
        _finish(attempt)
        work.finished_at = timezone.now()
        work.save(update_fields=["finished_at"])


def _finish(attempt: Attempt) -> None:
    work = attempt.work
    work.report, work.is_stored = attempt.finish()
    work.save(update_fields=["report", "is_stored"])
    if work.is_stored:
        audit.record(attempt.actor, "import.stored", work, after=reports.totals(work.report))
        transaction.on_commit(partial(storage.discard, work.file))


def _forget(work: Import) -> None:
    work.delete()
    transaction.on_commit(partial(storage.discard, work.file))


def _is_large(file: "File[Any]") -> bool:
    file.seek(0)
    if file.size > LARGE_BYTES or file.read(2) == b"\x1f\x8b":  # A gzip may hold any amount.
        return True
    with suppress(BadZipFile, OSError, ValueError, NotImplementedError), ZipFile(file) as archive:
        members = archive.infolist()
        nested = any(member.filename.lower().endswith(_PACKED_SUFFIXES) for member in members)
        return nested or sum(member.file_size for member in members) > LARGE_BYTES
    return False
