"""What an import needs to know besides its files, and what it leaves. No polars."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from sheets.options import NO_OPTIONS, ReadOptions
from smartcard.network import Network
from smartcard.report import Report
from smartcard.tables import DAY_STARTS, WALK_METRES


@dataclass(frozen=True)
class Job:
    network: Network
    key: bytes = field(default_factory=lambda: secrets.token_bytes(32), repr=False)
    options: ReadOptions = NO_OPTIONS
    walk_metres: int = WALK_METRES.default
    day_starts: int = DAY_STARTS.default
    modes: tuple[str, ...] = ()
    time_zone: str = ""
    needs_dates: bool = True  # Or else times of day alone are taken as one day's.


Watcher = Callable[[str, int], None]
"""Told the stage, and the rows that it has got through."""


@dataclass
class Digest:
    folder: Path
    report: Report = field(default_factory=Report)
    days: set[date] = field(default_factory=set)
    routes: dict[date, dict[str, int]] = field(default_factory=dict)  # Rides, once settled.

    def rides_file(self, day: date) -> Path:
        return self.folder / f"{day}.rides.parquet"

    def measured_file(self, day: date) -> Path:
        """It exists only where TIDES gave stop times."""
        return self.folder / f"{day}.measured.parquet"
