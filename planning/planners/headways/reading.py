"""A plan's inputs from files. Taps are cleaned and chained here, and their cards left behind."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

import polars as pl

from companies.scratch import scratch_folder
from depots.tables import PLACES
from planning.planners.inputs import SETTINGS, Inputs
from planning.planners.interface import Planner
from sheets.faults import BadInput, Fault, shortened
from sheets.options import split_options
from sheets.ordering import natural_key
from sheets.reading import read_tables
from sheets.tables import Sheet
from sheets.text import Text
from sheets.zones import known_zone
from smartcard.digest import read_rides, settle, take_in
from smartcard.job import Job
from smartcard.network import Network
from smartcard.snapshots import measured_sheet, taps_sheet
from smartcard.tables import MEASURED_TIMES, TIME_ZONE
from timetables.tables import ROUTE_STOPS


def read_inputs(planner: Planner[Any], path: Path, overrides: Mapping[str, str]) -> Inputs:
    options, overrides = split_options(overrides)
    if options.time_zone:  # Here it is also a setting, which a table may give.
        overrides[TIME_ZONE.name] = options.time_zone
    others = (*planner.optional_tables, SETTINGS)
    try:
        inputs = planner.inputs(read_tables(path, [ROUTE_STOPS], others, options), overrides)
    except BadInput as error:
        # Looking for a missing table opens other files, and a fault there could quote a card.
        ours = {table.name for table in (ROUTE_STOPS, *others)}
        faults = (f if f.table in ours else replace(f, column="", value="") for f in error.faults)
        raise BadInput(faults) from None
    settings = inputs.settings
    if (zone := settings["time_zone"]) and zone not in available_timezones():
        raise setting_fault("time_zone", Text("Expected a time zone, such as Asia/Seoul."), zone)
    job = Job(
        Network.of(inputs[ROUTE_STOPS.name], inputs[PLACES.name]),
        options=options,
        walk_metres=settings["walk_metres"],
        day_starts=settings["day_starts"],
        modes=settings["modes"] or (),
        time_zone=known_zone(zone or ""),
        needs_dates=False,
    )
    with scratch_folder() as folder:
        digest = settle(take_in(path, job, folder, (ROUTE_STOPS, *others)), job)
        route = chosen_route(settings["route"], set().union(*digest.routes.values()))
        days = sorted(digest.days)
        rides = pl.concat(read_rides([digest.rides_file(day)], route) for day in days)
        sheets = [taps_sheet(rides)]
        if measured := [file for file in map(digest.measured_file, days) if file.exists()]:
            sheets.append(measured_sheet(pl.read_parquet(measured).filter(route=route)))

    calls = [row for row in inputs[ROUTE_STOPS.name] if row["route_id"] == route]
    stops = set(job.network.routes[route])
    places = [row for row in inputs[PLACES.name] if row["place_id"] in stops]
    given = [row for row in inputs[MEASURED_TIMES.name] if row["route_id"] == route]
    kept = [Sheet(ROUTE_STOPS, calls), Sheet(PLACES, places), Sheet(MEASURED_TIMES, given)]
    inputs = inputs.with_sheets(*kept, *sheets).with_settings(route=route)
    return replace(inputs, warnings=(*inputs.warnings, *digest.report.sentences()))


def chosen_route(stated: str | None, with_taps: Collection[str]) -> str:
    routes = shortened(", ".join(sorted(with_taps, key=natural_key)), 300)
    if not with_taps:
        raise BadInput(Fault(Text("No ride is on a route that route_stops describes."), "taps"))
    if stated is None and len(with_taps) > 1:
        problem = Text("The taps are of several routes. Set this to one of: {all}.", all=routes)
        raise setting_fault("route", problem)
    if stated is not None and stated not in with_taps:
        problem = Text("There are no taps of this route, only of: {all}.", all=routes)
        raise setting_fault("route", problem, stated)
    return stated or next(iter(with_taps))


def setting_fault(name: str, problem: Text, value: str = "") -> BadInput:
    return BadInput(Fault(problem, SETTINGS.name, column=name, value=value))
