"""Starting, stopping and deleting imports. Nothing here loads polars."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from pathlib import PurePath
from typing import Any

from django.core.files.base import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit, background, storage
from companies.actors import Actor, Refusal
from companies.disks import comes_of_full_disk
from companies.middleware import working_for
from companies.models import Role
from companies.navigation import Attention, Link
from sheets.cells import BadCell, check_value
from sheets.faults import Fault, shortened
from sheets.options import split_options
from sheets.tables import Kind, Setting
from sheets.text import Text
from smartcard.models import CardPolicy, TapBatch
from smartcard.tables import DAY_STARTS, MODES, WALK_METRES
from timetables.models import RouteStop

KEEP_DAYS = Setting(
    "keep_days",
    Kind.INTEGER,
    Text("Days to keep a batch"),
    Text("Counted from its import. Older ones are deleted for good. Blank keeps them all."),
    minimum=1,
    maximum=36_500,
)
POLICY_SETTINGS = (KEEP_DAYS, WALK_METRES, DAY_STARTS, MODES)
HELD_UP_FOR = timedelta(days=1)  # The longest that raw card numbers wait for the storage.
_HELD_UP = Text("The taps could not be stored: {cause}. The upload is tried again for a day.")


def start_import(
    actor: Actor, file: "File[Any]", options: Mapping[str, str] | None = None
) -> TapBatch:
    """Stores the upload until a worker has read it. `options` are written reading options."""
    actor.require(Role.PLANNER)
    company, (chosen, _others) = actor.company, split_options(options or {})
    if not RouteStop.objects.filter(company=company).exists():
        raise Refusal(_("Add the routes' stops first: taps are matched to them."))
    raw_file = storage.store(company, storage.PASSING_FOLDER, file)
    try:
        with transaction.atomic():
            batch = TapBatch.objects.create(
                company=company,
                author=actor.user,
                name=shortened(PurePath(file.name or "").name, 150) or "taps",
                raw_file=raw_file,
                options=asdict(chosen),
            )
            CardPolicy.objects.get_or_create(company=company)
            audit.record(actor, "tapbatch.uploaded", batch)
            background.enqueue(batch)
    except BaseException:
        storage.discard(raw_file)
        raise
    return batch


def cancel_import(actor: Actor, batch: TapBatch) -> None:
    background.cancel(actor, batch)
    if not batch.unfinished:
        discard_raw_upload(batch)


def delete_batch(actor: Actor, batch: TapBatch) -> None:
    """Plans made from it keep their own copy of the rides, which holds no cards."""
    actor.require(Role.PLANNER)
    with transaction.atomic():
        actor.company.lock()
        current = TapBatch.objects.select_for_update().filter(pk=batch.pk).first()
        if current is None:
            return
        if current.unfinished:
            raise Refusal(_("This batch is still being imported. Cancel that first."))
        days = current.days.values_list("rides_file", "measured_file")
        files = [current.raw_file, *(name for pair in days for name in pair)]
        audit.record(actor, "tapbatch.deleted", current, before=summary_of(current))
        current.delete()
        transaction.on_commit(partial(delete_files, files))


def set_policy(actor: Actor, **values: Any) -> CardPolicy:
    """Takes any of POLICY_SETTINGS by name. How taps are read changes for later imports only."""
    actor.require(Role.ADMINISTRATOR)
    declared = {setting.name: setting for setting in POLICY_SETTINGS}
    for name, value in values.items():
        try:
            check_value(declared[name], value)
        except BadCell as error:
            raise Refusal(f"{declared[name].label}: {error.problem}") from None
        values[name] = declared[name].default if value is None else value
    if "modes" in values:
        values["modes"] = list(values["modes"] or ())
    with transaction.atomic():
        actor.company.lock()
        policy, _created = CardPolicy.objects.get_or_create(company=actor.company)
        before = {name: getattr(policy, name) for name in values}
        if values != before:
            CardPolicy.objects.filter(pk=policy.pk).update(**values)
            policy.refresh_from_db()
            audit.record(actor, "cardpolicy.changed", policy, before=before, after=values)
    return policy


def summary_of(batch: TapBatch) -> dict[str, Any]:
    days = [str(day) for day in (batch.first_day, batch.last_day) if day]
    return {"rows": batch.rows, "kept": batch.kept, "days": days}


def delete_files(names: Iterable[str]) -> None:
    with storage.reaching_storage():
        for name in filter(None, names):
            default_storage.delete(name)


def discard_raw_upload(batch: TapBatch) -> None:
    delete_files([batch.raw_file])
    TapBatch._base_manager.filter(pk=batch.pk).update(raw_file="")
    batch.raw_file = ""


def held_up_by(error: Exception) -> Text:
    """The failure that has a batch keep its upload."""
    cause = Text("the server's disk is full") if comes_of_full_disk(error) else None
    return Text(_HELD_UP.template, cause=cause or getattr(error, "strerror", None) or str(error))


def discard_raw_uploads() -> None:
    """For imports that ended with no worker there to do it. Those that the storage held up are
    first tried again, ever more rarely."""
    ended, now = TapBatch._base_manager.exclude(status__in=TapBatch.UNFINISHED), timezone.now()
    for batch in ended.exclude(raw_file=""):
        row = ended.filter(pk=batch.pk)
        if not any(fault.problem.template == _HELD_UP.template for fault in batch.faults):
            discard_raw_upload(batch)
        elif now > batch.created_at + HELD_UP_FOR:
            discard_raw_upload(batch)
            given_up = Text("The taps could not be stored for a day. Upload them again.")
            row.update(failure=[Fault(given_up).to_json()])
        elif now > (batch.finished_at or now) + timedelta(minutes=min(2**batch.attempts, 60)):
            row.update(status=TapBatch.Status.WAITING, failure=[], queued_at=None, finished_at=None)
            background.enqueue(batch)


def delete_expired() -> None:
    for policy in CardPolicy._base_manager.exclude(keep_days=None).select_related("company"):
        oldest = timezone.now() - timedelta(days=policy.keep_days or 0)
        with working_for(policy.company):
            ended = TapBatch.objects.exclude(status__in=TapBatch.UNFINISHED)
            for batch in ended.filter(created_at__lt=oldest):
                delete_batch(Actor.system(policy.company), batch)


def attention(actor: Actor) -> Iterator[Attention]:
    running = TapBatch.objects.filter(status__in=TapBatch.UNFINISHED)[:5]
    links = [
        Link(batch.name, actor.company.url("tap_batch", batch.pk), batch.get_status_display())
        for batch in running
    ]
    yield Attention(_("Taps being imported"), links)
