"""Where a run's inputs come from: the company's stored data, a file, or an earlier version."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

from django.core.files.base import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Company, Role
from companies.storage import all_or_nothing, fetch, on_disk, store
from planning.contents import contents_of
from planning.dates import listed
from planning.desks import Work, get_desk
from planning.models import Run, Upload, Version
from planning.pins import Pins
from planning.planners import get_planner
from planning.planners.inputs import SETTINGS, YEARS, Inputs, parse_settings
from planning.planners.interface import NoPlan, NotOffered, Steering
from planning.snapshots import pack_inputs, unpack_inputs
from planning.staleness import last_known_changes
from registers.imports.screening import screened
from sheets.faults import BadInput, Fault
from sheets.tables import Book
from sheets.text import Text

UNUSED_UPLOADS_KEPT = timedelta(days=1)


@dataclass(frozen=True)
class Source:
    kind: str
    work: Work
    inputs: Inputs  # With the settings proposed so far.
    upload: Upload | None = None
    parent: Version | None = None
    pins: Pins = field(default_factory=Pins)

    def with_settings(self, written: Mapping[str, str]) -> "Source":
        """Raises BadInput. What the work itself fixes cannot be overridden."""
        desk = get_desk(self.kind)
        values = parse_settings(desk.planner.settings, None, written)
        free = {name: value for name, value in values.items() if name not in desk.work_settings}
        return replace(self, inputs=self.inputs.with_settings(**free))

    def steered(self, earlier: Book, steering: Steering) -> "Source":
        planner = get_planner(self.kind)
        try:
            inputs = planner.steer(self.inputs, earlier, steering)
        except NotOffered as error:
            raise Refusal(str(error.reason)) from None
        # Where jobs cannot be moved they are numbered anew by each solve, so a pin would stray.
        pins = Pins(steering.pinned_jobs, steering.pinned_vehicles)
        if not (pins and planner.can_move_jobs and self.parent):
            return replace(self, inputs=inputs, pins=Pins())
        duties = planner.duties(contents_of(self.parent).case, earlier)
        return replace(self, inputs=inputs, pins=pins.placed(duties))

    def warning(self, *warnings: Text) -> "Source":
        """The form, the run and the version all show them."""
        inputs = replace(self.inputs, warnings=(*self.inputs.warnings, *warnings))
        return replace(self, inputs=inputs)


def from_company(company: Company, kind: str, work: Work) -> Source:
    _check_years(work.days)
    desk = get_desk(kind)
    inputs = desk.planner.inputs(desk.snapshot(company, work), desk.settings_for(work))
    source = _with_proposals(company, Source(kind, work, inputs))
    if not work.left_out:
        return source
    return source.warning(
        Text(
            "This plan does not serve {dates}, when the timetable has other trips or none. Plan "
            "those dates separately.",
            dates=listed(work.left_out, date.isoformat),
        )
    )


def from_upload(upload: Upload) -> Source:
    desk = get_desk(upload.kind)
    inputs = replace(
        unpack_inputs(desk.planner, fetch(upload.inputs_file)),
        stated=frozenset(upload.stated_settings),
        warnings=tuple(map(Text.from_json, upload.warnings)),
    )
    work = Work(tuple(map(date.fromisoformat, upload.iso_days)), desk.scope_of(inputs))
    return _with_proposals(upload.company, Source(upload.kind, work, inputs, upload))


def from_version(version: Version, *, todays_data: bool = False) -> Source:
    """The version's settings, with its own tables or with the company's as they stand now.

    Its pins are left behind, for the caller to steer by if it will.
    """
    desk, work, earlier = get_desk(version.plan.kind), Work.of(version), contents_of(version).inputs
    steering = desk.planner.steering_inputs
    if todays_data and version.selection is not None:
        book = desk.snapshot(version.company, work)
    else:
        book = {name: sheet for name, sheet in earlier.sheets.items() if name not in steering}
    kept = {name: value for name, value in earlier.settings.items() if name not in steering}
    inputs = desk.planner.inputs(book, {}).with_settings(**kept)
    source = Source(desk.kind, work, inputs, version.upload, version)
    if todays_data or not last_known_changes(version):
        return source
    return source.warning(
        Text(
            "This was made from the inputs of version {number}. The company's data has changed "
            "since.",
            number=version.number,
        )
    )


def accept_upload(
    actor: Actor,
    kind: str,
    file: "File[Any]",
    day: date | None = None,
    overrides: Mapping[str, str] | None = None,
) -> Upload:
    """Reads the whole file first. If anything is wrong it raises BadInput and stores nothing."""
    actor.require(Role.PLANNER)
    desk, company = get_desk(kind), actor.company
    written = dict(overrides or {})
    if day and any(setting.name == "date" for setting in desk.planner.settings):
        written["date"] = day.isoformat()
    with on_disk(file) as path:
        inputs = desk.planner.read(path, written)
    _check_tables(kind, inputs)
    days = list(desk.planner.days(inputs)) or ([day] if day else [])
    if not days:
        raise BadInput(Fault(Text("The file does not say which day it is for. Pick a date.")))
    _check_years(days)
    original = screened(company, file) if desk.keeps_uploads else None  # Without any taps.
    with all_or_nothing(), transaction.atomic():
        upload = Upload.objects.create(
            company=company,
            kind=kind,
            name=path.name,
            author=actor.user,
            iso_days=[each.isoformat() for each in days],
            original_file=store(company, "uploads", original) if original else "",
            inputs_file=store(company, "plans", pack_inputs(desk.planner, inputs), ".zip"),
            stated_settings=sorted(inputs.stated),
            warnings=[warning.to_json() for warning in inputs.warnings],
        )
        audit.record(actor, "upload.accepted", upload)
    return upload


def discard_unused_uploads() -> None:
    used = Run._base_manager.filter(upload__isnull=False).values("upload")
    old = Upload._base_manager.filter(created_at__lt=timezone.now() - UNUSED_UPLOADS_KEPT)
    for upload in old.exclude(pk__in=used):
        upload.delete()
        for name in filter(None, [upload.original_file, upload.inputs_file]):
            default_storage.delete(name)


def _check_years(days: Iterable[date]) -> None:
    if odd := [day for day in days if day.year not in YEARS]:
        raise BadInput(Fault(Text("Check the year."), value=odd[0].isoformat()))


def _check_tables(kind: str, inputs: Inputs) -> None:
    try:
        get_planner(kind).prepare(inputs)
    except BadInput as error:
        # Faults in the settings can wait: the next step is to choose them.
        if any(fault.table != SETTINGS.name for fault in error.faults):
            raise
    except NoPlan:
        pass


def _with_proposals(company: Company, source: Source) -> Source:
    proposed = {
        **get_desk(source.kind).suggested_settings(source.inputs),
        **company.planning_defaults.get(source.kind, {}),
    }
    stated = source.inputs.stated
    return source.with_settings({n: value for n, value in proposed.items() if n not in stated})
