"""Moving one job by hand."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from planning.planners.chaining.case import Case
from planning.planners.chaining.results import NamedBlock, fresh_block_ids
from planning.planners.interface import NotOffered
from sheets.text import Text
from solvers.chaining.chains import price


def moved(
    case: Case, blocks: Sequence[NamedBlock], job_id: str, vehicle: str | None
) -> list[NamedBlock]:
    """As `Planner.move` describes. Raises NotOffered."""
    if job_id not in case.job_index:
        raise NotOffered(Text("{job} is not among the jobs to plan.", job=job_id))
    if vehicle and all(block.block_id != vehicle for block in blocks):
        raise NotOffered(Text("The plan has no block {block}.", block=vehicle))
    job, jobs = case.job_index[job_id], case.problem.jobs
    changed = []
    for block in blocks:
        work = [other for other in block.jobs if other != job]
        if block.block_id == vehicle:
            work = sorted([*work, job], key=lambda each: (jobs.departure[each], jobs.arrival[each]))
        if work:
            changed.append(replace(block, jobs=tuple(work)))
    if vehicle == "":
        block_id = next(fresh_block_ids(block.block_id for block in blocks))
        changed.append(_further_bus(case, changed, job, block_id))
    return changed


def _further_bus(case: Case, blocks: Sequence[NamedBlock], job: int, block_id: str) -> NamedBlock:
    """The best bus for a job alone. Where none will do, the check says what is wrong with it."""
    problem, used = case.problem, Counter(block.fleet for block in blocks)
    if not problem.fleets:
        raise NotOffered(Text("There are no buses."))
    legal, cost = price(problem, [(job,)])
    fleet = min(
        range(len(problem.fleets)),
        key=lambda index: (
            not legal[0, index],
            used[index] >= problem.buses_in(index),
            problem.fleets[index].rental_cost,
            cost[0, index],
        ),
    )
    pool, taken = case.pools[fleet], {block.bus_id for block in blocks}
    spare = [bus for bus in pool.bus_ids if bus not in taken]
    # Absences belong to numbered buses, so such a pool is known only by one of its numbers.
    number = spare or (pool.bus_ids if pool.absences else ()) or ("",)
    return NamedBlock(block_id, fleet, (job,), number[0])
