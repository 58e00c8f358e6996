"""TODS 2.1 supplements: what a plan adds to the public feed, its empty runs and vehicles."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from pathlib import Path

from sheets.options import NO_OPTIONS, ReadOptions
from sheets.tables import Sheet
from sheets.text import Text
from sheets.times import DAY
from sheets.writing import zip_files
from timetables.gtfs.blocks import Block, EmptyRun, Export, PlannedFeed, free_prefix
from timetables.gtfs.calendars import ADDED
from timetables.gtfs.standing import Movement, shortened_standing
from timetables.gtfs.writing import Call, Cells, call_rows, gtfs_date, gtfs_file, stop_row

_NO_PASSENGERS = {"pickup_type": "1", "drop_off_type": "1"}


def tods_supplements(
    source: Path | bytes,
    day: date,
    blocks: Sequence[Block],
    places: Sheet,
    options: ReadOptions = NO_OPTIONS,
) -> Export:
    """For the feed that `feed_with_blocks` makes of the same arguments. Raises BadInput.

    `places` has any depots that the feed lacks.
    """
    supplements = _Supplements(PlannedFeed(source, day, blocks, options), day, places)
    for block in blocks:
        if block.trip_ids:
            supplements.add(block)
    contents = {name: gtfs_file(list(rows.values())) for name, rows in supplements.files.items()}
    return Export(zip_files(contents), tuple(supplements.warnings))


class _Supplements:
    def __init__(self, planned: PlannedFeed, day: date, places: Sheet) -> None:
        self.planned, self.day = planned, day
        self.places = {place["place_id"]: place for place in (*planned.feed.places, *places)}
        self.stops = planned.files.keyed("stops.txt", "stop_id")
        self.routes = planned.files.keyed("routes.txt", "route_id")
        self.services = {
            record["service_id"]
            for name in ("calendar.txt", "calendar_dates.txt")
            for record in planned.files.records(name)
        }
        self.files: dict[str, dict[object, Cells]] = defaultdict(dict)  # Rows by their key.
        self.warnings: list[Text] = []

    def add(self, block: Block) -> None:
        block_id = self.planned.prefix + block.block_id
        vehicle = block.vehicle_id or block_id
        self.files["vehicles.txt"][vehicle] = {"vehicle_id": vehicle, "vehicle_label": vehicle}
        trips = [self.planned.trips[trip_id] for trip_id in block.trip_ids]
        for trip in trips:
            service = self.planned.feed.trip_services[trip["trip_id"]]
            self._trip(trip["trip_id"], trip["route_id"], service, block_id, "")
            self._assign(self.day, service, block_id, vehicle)
        for number, run in enumerate(block.empty_runs, 1):
            if run.from_place == block.depot and run.arrival <= trips[0]["departure"]:
                kind = "pull-out"
            elif run.to_place == block.depot and run.departure >= trips[-1]["arrival"]:
                kind = "pull-back"
            else:
                kind = "deadhead"
            # GTFS has no time before 00:00, so such a run belongs to an earlier service day.
            days_early = max(-(run.departure // DAY), 0)
            day = self.day - timedelta(days_early)
            run_block = f"{block_id}-eve-{self.day:%Y%m%d}" if days_early else block_id
            trip_id = _unused(
                f"empty-{self.day:%Y%m%d}-{block_id}-{number}", self.planned.listed_ids
            )
            service = self._service(day)
            self._trip(trip_id, self._route(trips[0]["route_id"]), service, run_block, kind)
            self._calls(trip_id, run, days_early * DAY, block.depot)
            self._assign(day, service, run_block, vehicle)
        runs = [
            Movement(run.departure, run.arrival) for run in block.empty_runs if run.departure >= 0
        ]
        movements = sorted([*self.planned.movements(block), *runs], key=lambda each: each[:2])
        for (trip_id, sequence), times in shortened_standing(movements).items():
            call = {"trip_id": trip_id, "stop_sequence": sequence, **times}
            self.files["stop_times_supplement.txt"][trip_id, sequence] = call

    def _trip(self, trip_id: str, route_id: str, service: str, block_id: str, kind: str) -> None:
        self.files["trips_supplement.txt"][trip_id] = {
            "trip_id": trip_id,
            "route_id": route_id,
            "service_id": service,
            "block_id": block_id,
            "TODS_trip_type": kind,
        }

    def _calls(self, trip_id: str, run: EmptyRun, shift: int, depot: str) -> None:
        calls = [
            Call(self._stop(place_id, depot), second + shift, second + shift)
            for place_id, second in ((run.from_place, run.departure), (run.to_place, run.arrival))
        ]
        for row in call_rows(trip_id, calls):
            key = (trip_id, row["stop_sequence"])
            self.files["stop_times_supplement.txt"][key] = row | _NO_PASSENGERS

    def _assign(self, day: date, service: str, block_id: str, vehicle: str) -> None:
        self.files["vehicle_assignments.txt"][day, service, block_id] = {
            "date": gtfs_date(day),
            "service_id": service,
            "block_id": block_id,
            "vehicle_id": vehicle,
        }

    def _service(self, day: date) -> str:
        """Empty runs get their own, since they are right only for the planned day's trips."""
        service = _unused(f"empty-{day:%Y%m%d}", self.services)
        self.files["calendar_dates_supplement.txt"][service] = {
            "service_id": service,
            "date": gtfs_date(day),
            "exception_type": ADDED,
        }
        return service

    def _route(self, like: str) -> str:
        """One for each agency and mode."""
        shared = {name: self.routes[like][name] for name in ("agency_id", "route_type")}
        route_id = _unused("-".join(["empty", *filter(None, shared.values())]), self.routes)
        self.files["routes_supplement.txt"][route_id] = {
            "route_id": route_id,
            **shared,
            "route_long_name": "Not in service",
        }
        return route_id

    def _stop(self, place_id: str, depot: str) -> str:
        """The feed's own stop, or a new one. A vehicle cannot call at a station as such."""
        if place_id in self.stops and self.stops[place_id]["location_type"] in ("", "0"):
            return place_id
        stop_id = place_id if place_id not in self.stops else _unused(place_id, self.stops)
        if stop_id not in self.files["stops_supplement.txt"]:
            place = self.places.get(place_id, {"place_id": place_id})
            self.files["stops_supplement.txt"][stop_id] = stop_row(place) | {
                "stop_id": stop_id,
                "TODS_location_type": "garage" if place_id == depot else "",
            }
            if place.get("lat") is None or place.get("lon") is None:
                warning = Text("{place} has no coordinates, which GTFS expects.", place=place_id)
                self.warnings.append(warning)
        return stop_id


def _unused(wanted: str, taken: Collection[str]) -> str:
    return free_prefix([wanted], taken, "tods") + wanted
