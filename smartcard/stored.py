"""Reads a company's stored rides. polars is loaded only when some are read."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from django.core.files.storage import FileSystemStorage, default_storage

from companies.models import Company
from companies.storage import on_disk, reaching_storage
from depots.registers import PLACES
from smartcard.models import BatchDay, RouteDay
from smartcard.network import Network
from timetables.registers import ROUTE_STOPS

if TYPE_CHECKING:
    import polars as pl

POOLED_DAYS = 10


@dataclass(frozen=True)
class StoredDay:
    rides: "pl.DataFrame"
    measured: "pl.DataFrame | None"


@contextmanager
def local_copy(name: str) -> Iterator[Path]:
    if isinstance(default_storage, FileSystemStorage):
        yield Path(default_storage.path(name))
    else:
        with ExitStack() as copy:
            with reaching_storage():
                path = copy.enter_context(on_disk(copy.enter_context(default_storage.open(name))))
            yield path


def network_of(company: Company) -> Network:
    return Network.of(ROUTE_STOPS.sheet(company), PLACES.sheet(company))


def days_with_taps(route: str) -> list[date]:
    days = RouteDay.objects.filter(route=route).values_list("day__date", flat=True)
    return sorted(set(days))


def stored_days(route: str, days: Sequence[date]) -> dict[date, StoredDay]:
    """The route's rides on those of the days that have any, each ride once."""
    import polars as pl

    from smartcard.digest import read_rides

    parts: dict[date, list[BatchDay]] = {}
    for part in BatchDay.objects.filter(date__in=days, routes__route=route).order_by("date", "pk"):
        parts.setdefault(part.date, []).append(part)
    found = {}
    for day, batches in parts.items():
        with ExitStack() as copies:
            rides, measured = (
                [copies.enter_context(local_copy(name)) for name in names if name]
                for names in zip(*((b.rides_file, b.measured_file) for b in batches), strict=True)
            )
            times = pl.read_parquet(measured).filter(route=route) if measured else None
            found[day] = StoredDay(read_rides(rides, route), times)
    return found
