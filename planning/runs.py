"""Starting a solve, doing it in a worker, and keeping what it found."""

import json
from contextlib import suppress

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit, background
from companies.actors import Actor, Refusal
from companies.leases import Lease
from companies.models import Role
from companies.scratch import scratch_folder
from companies.storage import all_or_nothing, fetch, store
from companies.supervision import supervise
from planning.contents import Contents
from planning.desks import Scenarios
from planning.models import Run, Version
from planning.outcomes import Summary
from planning.pictures import draw_ahead
from planning.pins import Pins
from planning.planners import get_planner
from planning.planners.inputs import format_settings
from planning.planners.interface import NoPlan
from planning.snapshots import pack_inputs
from planning.sources import Source, from_version
from planning.versions import add_version, plan_for
from sheets.faults import BadInput, Fault
from sheets.text import Text

SPARE_SECONDS = 180  # For reading, compiling and checking, on top of twice the time limit.


@all_or_nothing()
def start_run(
    actor: Actor,
    source: Source,
    *,
    time_limit: float | None = None,
    what_if: bool = False,
    note: str = "",
) -> Run:
    """Takes the snapshot now, and queues the solve. Raises BadInput before storing anything."""
    actor.require(Role.PLANNER)
    seconds = get_planner(source.kind).default_time_limit if time_limit is None else time_limit
    if not 0 < seconds <= settings.LONGEST_TIME_LIMIT_SECONDS:
        raise Refusal(
            _("The time limit must be above zero and at most %(most)s seconds.")
            % {"most": settings.LONGEST_TIME_LIMIT_SECONDS}
        )
    return _queue(actor, source, _store_inputs(actor, source), seconds, what_if, note)


@all_or_nothing()
def start_scenarios(actor: Actor, version: Version, scenarios: Scenarios) -> list[Run]:
    """All or none. The slow part comes first, since nobody else can save while they are queued."""
    actor.require(Role.PLANNER)
    source = from_version(version)
    sources = [(str(name), source.with_settings(changes)) for name, changes in scenarios.runs]
    files = [_store_inputs(actor, each) for _name, each in sources]
    with transaction.atomic():
        return [
            _queue(actor, each, file, version.time_limit, what_if=True, note=name)
            for (name, each), file in zip(sources, files, strict=True)
        ]


def _store_inputs(actor: Actor, source: Source) -> str:
    planner = get_planner(source.kind)
    with suppress(NoPlan):  # The run will say so, where it can be seen again.
        planner.prepare(source.inputs)
    return store(actor.company, "plans", pack_inputs(planner, source.inputs), ".zip")


@transaction.atomic
def _queue(
    actor: Actor, source: Source, inputs_file: str, seconds: float, what_if: bool, note: str
) -> Run:
    company, inputs = actor.company, source.inputs
    company.lock()
    run = Run.objects.create(
        company=company,
        plan=plan_for(company, source.kind, source.work),
        author=actor.user,
        parent=source.parent,
        what_if=what_if,
        note=note[:200],
        inputs_file=inputs_file,
        settings=format_settings(get_planner(source.kind).settings, inputs.settings),
        time_limit=seconds,
        selection=None if source.upload else dict(source.work.selection),
        upload=source.upload,
        pins=source.pins.to_json(),
        warnings=[warning.to_json() for warning in inputs.warnings],
    )
    audit.record(actor, "run.started", run, after={"settings": run.settings})
    background.enqueue(run)
    return run


def perform(run: Run, lease: Lease) -> None:
    actor = Actor.system(run.company, run.author)
    found = solve_apart(run.plan.kind, fetch(run.inputs_file), run.time_limit, lease)
    if found is None:
        lease.end(Run.Status.CANCELLED)
        return
    results, summary = found
    summary = summary.with_warnings(*map(Text.from_json, run.warnings))
    results_file = store(run.company, "plans", results, ".zip")
    if lease.cancelled.is_set():
        offer = {"results_file": results_file, "summary": summary.to_json()}
        lease.end(Run.Status.CANCELLED, best_so_far=offer)
        return
    with lease.finishing():
        version = _add_version(actor, run, results_file, summary)
    draw_ahead(version)


def solve_apart(
    kind: str, inputs: bytes, seconds: float, lease: Lease
) -> tuple[bytes, Summary] | None:
    """The packed results and their summary, or None if cancelled before there was a plan."""
    with scratch_folder() as folder:
        (folder / "inputs.zip").write_bytes(inputs)
        deadline = 2 * seconds + SPARE_SECONDS
        supervise("planning.solver_process", [kind, folder, seconds], deadline, lease)
        written = folder / "answer.json"
        answer = json.loads(written.read_text()) if written.exists() else {}
        if "summary" in answer:
            return (folder / "results.zip").read_bytes(), Summary.from_json(answer["summary"])
        if lease.cancelled.is_set():
            return None
        raise BadInput(map(Fault.from_json, answer["faults"]))


@transaction.atomic
def keep_best_so_far(actor: Actor, run: Run) -> Version:
    actor.require(Role.PLANNER)
    run.company.lock()
    offer = Run.objects.get(pk=run.pk).best_so_far
    if offer is None:
        raise Refusal(_("This run has no plan to keep."))
    Run.objects.filter(pk=run.pk).update(status=Run.Status.DONE, best_so_far=None)
    return _add_version(actor, run, offer["results_file"], Summary.from_json(offer["summary"]))


def _add_version(actor: Actor, run: Run, results_file: str, summary: Summary) -> Version:
    snapshot = run.snapshot_fields()
    if run.pins:
        duties = Contents(run.plan.kind, run.inputs_file, results_file).duties
        snapshot["pins"] = Pins.from_json(run.pins).still_held(duties).to_json()
    version = add_version(
        actor,
        run.plan,
        summary,
        what_if=run.what_if,
        run=run,
        parent=run.parent,
        results_file=results_file,
        **snapshot,
    )
    run.refresh_from_db(fields=["status", "finished_at"])
    audit.record(actor, "run.finished", run, after={"version": version.pk})
    return version
