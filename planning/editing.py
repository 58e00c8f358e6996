"""Changing a version by hand. An edit never touches its version: it saves a new one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Role
from companies.storage import all_or_nothing, store
from planning.contents import contents_of
from planning.models import Run, Version
from planning.moves import job_changes
from planning.outcomes import Outcome, Summary
from planning.pins import Pins
from planning.planners.interface import NotOffered, Steering
from planning.runs import start_run
from planning.snapshots import pack_results
from planning.sources import from_version
from planning.versions import add_version
from sheets.faults import BadInput


@dataclass(frozen=True)
class Move:
    job_id: str
    vehicle: str | None  # Empty for a further vehicle, None to leave the job uncovered.


def try_moves(version: Version, moves: Iterable[Move]) -> Outcome:
    """The plan after these moves, checked. Nothing is saved."""
    contents = contents_of(version)
    results = contents.results
    try:
        for move in moves:
            results = contents.planner.move(contents.case, results, move.job_id, move.vehicle)
    except NotOffered as error:
        raise Refusal(str(error.reason)) from None
    return Outcome(results, Summary(contents.planner.check(contents.case, results)))


def pins_of(version: Version) -> Pins:
    pins = Pins.from_json(version.pins)
    return pins.within(contents_of(version).duties) if pins else pins


@all_or_nothing()
def save_moves(
    actor: Actor, version: Version, moves: Iterable[Move], note: str = "", pins: Pins | None = None
) -> Version:
    """With `pins`, or else the version's own, and with each job that was moved pinned too."""
    actor.require(Role.PLANNER)
    moves, contents, earlier_pins = list(moves), contents_of(version), pins_of(version)
    pins = _with_moved(earlier_pins if pins is None else pins, moves)
    if not moves and pins == earlier_pins:
        raise Refusal(_("Nothing has been moved or pinned yet."))
    outcome, planner = try_moves(version, moves), contents.planner
    duties = planner.duties(contents.case, outcome.results)
    stored_pins = pins.within(duties).to_json()
    moved = [
        {
            "job": change.job_id,
            "from": _vehicle(change.vehicle_before, change.bus_before),
            "to": _vehicle(change.vehicle_after, change.bus_after),
        }
        for change in job_changes(contents.duties, duties, named=True)
        if change.change != "retimed"
    ]
    snapshot = version.snapshot_fields()
    snapshot.update(note=note[:200], pins=stored_pins)
    return add_version(
        actor,
        version.plan,
        outcome.summary,
        how={"edited_version": version.number, "moved": moved, "pins": stored_pins},
        parent=version,
        results_file=store(actor.company, "plans", pack_results(outcome.results), ".zip"),
        **snapshot,
    )


def optimise_the_rest(
    actor: Actor,
    version: Version,
    moves: Sequence[Move],
    pinned_jobs: frozenset[str],
    pinned_vehicles: frozenset[str],
    note: str = "",
    todays_data: bool = True,
) -> Run:
    """Where today's data is not used, or cannot be had, the run says so."""
    actor.require(Role.PLANNER)
    pins = _with_moved(Pins(pinned_jobs, pinned_vehicles), moves)
    try:
        source = from_version(version, todays_data=todays_data)
    except (Refusal, BadInput):  # Such as a timetable that has been deleted.
        source = from_version(version)
    source = source.steered(try_moves(version, moves).results, Steering(pins.jobs, pins.vehicles))
    return start_run(actor, source, time_limit=version.time_limit, note=note)


def _with_moved(pins: Pins, moves: Sequence[Move]) -> Pins:
    """A job that was moved onto a vehicle by hand counts as pinned there."""
    placed = {move.job_id: move.vehicle is not None for move in moves}
    moved = {job_id for job_id, on_a_vehicle in placed.items() if on_a_vehicle}
    return Pins(pins.jobs | moved, pins.vehicles)


def _vehicle(duty: str, bus: str) -> str:
    return f"{duty} ({bus})" if bus and bus != duty else duty or "—"
