"""The result tables that follow from the assignments."""

from planning.planners.chaining.results import Roster
from planning.planners.charter.case import CharterCase
from planning.planners.charter.tables import BUS_DAYS, LEGS
from sheets.tables import Sheet
from solvers.chaining.check import check


def bus_days(case: CharterCase, roster: Roster) -> Sheet:
    rows = []
    for block, day in zip(roster.blocks, check(case.problem, roster.plan).days, strict=True):
        pool = case.pools[block.fleet]
        rows.append(
            BUS_DAYS.row(
                block_id=block.block_id,
                depot=pool.depot,
                bus_type=pool.bus_type,
                bus_id=block.bus_id or None,
                seats=pool.seats,
                rental_cost=pool.rental_cost,
                leaves=day.leaves,
                returns=day.returns,
                jobs=len(block.jobs),
                duty_minutes=round((day.returns - day.leaves) / 60, 2),
                waiting_minutes=round(day.waiting / 60, 2),
                empty_minutes=round(day.empty / 60, 2),
            )
        )
    return Sheet(BUS_DAYS, rows)


def legs(case: CharterCase, roster: Roster) -> Sheet:
    block_of = {job: block for block in roster.blocks for job in block.jobs}
    rows = [
        LEGS.row(
            request_id=job.order.request_id,
            leg=number,
            customer=job.order.customer or None,
            passengers=job.passengers,
            from_place=leg.from_place,
            departure=leg.departure,
            to_place=leg.to_place,
            arrival=leg.arrival,
            job_id=job.job_id,
            block_id=block.block_id,
            bus_type=case.pools[block.fleet].bus_type,
            bus_id=block.bus_id or None,
        )
        for index, job in enumerate(case.jobs)
        if (block := block_of.get(index))
        for number, leg in job.stint.legs.items()
    ]
    return Sheet(LEGS, rows)
