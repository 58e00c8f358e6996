"""Layovers and ranges are registers, and have no pages of their own."""

from registers.services import load
from tests.registers.rows import book, sheet

AFTER = ["registers"]


def samples(world):
    layovers = sheet("layovers", "place_id,minutes", "A,5")
    ranges = sheet("bus_ranges", "bus_type,max_km", f"{world.mark('city')},250")
    load(world.planner, book(layovers, ranges))


def lines(world):
    return ()
