"""Changing a version by hand. An edit never touches its version: it saves a new one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Role
from companies.storage import store
from planning.contents import contents_of
from planning.models import Run, Version
from planning.outcomes import Outcome, Summary
from planning.planners.interface import NotOffered, Steering
from planning.runs import start_run
from planning.snapshots import pack_results
from planning.sources import from_version
from planning.versions import add_version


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


def save_moves(actor: Actor, version: Version, moves: Iterable[Move], note: str = "") -> Version:
    actor.require(Role.PLANNER)
    if not (moves := list(moves)):
        raise Refusal(_("Nothing has been moved yet."))
    outcome = try_moves(version, moves)
    snapshot = version.snapshot_fields()
    snapshot["note"] = note[:200]
    return add_version(
        actor,
        version.plan,
        outcome.summary,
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
) -> Run:
    """A job that was moved onto a vehicle by hand counts as pinned there."""
    placed = {move.job_id: move.vehicle is not None for move in moves}
    pins = pinned_jobs | {job_id for job_id, on_a_vehicle in placed.items() if on_a_vehicle}
    earlier = try_moves(version, moves).results
    source = from_version(version).steered(earlier, Steering(pins, pinned_vehicles))
    return start_run(actor, source, time_limit=version.time_limit, note=note)
