"""Made-up taps on a made-up loop, for the demo, tests and benchmarks. The same seed, the same taps.

The route runs out along one side of a road and back along the other. Most riders commute.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from depots.tables import PLACES
from sheets.tables import Sheet
from sheets.times import DAY, HOUR
from smartcard.network import Network
from smartcard.tables import TAPS
from solvers.headways.problem import Floats, Ints
from timetables.tables import ROUTE_STOPS

MISSING_TAP_OFFS = 0.075
KOREAN_HEADERS = {
    "card_id": "가상카드번호",
    "mode": "교통수단CD",
    "transfers": "환승횟수",
    "route_id": "버스노선ID",
    "vehicle_id": "차량ID",
    "run_departure": "운행출발일시",
    "board_time": "승차일시",
    "board_stop": "승차정류장ID",
    "alight_time": "하차일시",
    "alight_stop": "하차정류장ID",
    "passengers": "이용객수_다인승",
}


@dataclass(frozen=True)
class SimulatedDay:
    taps: pl.DataFrame  # The `taps` table, and where each ride truly ended in `true_stop`.
    times: Floats  # [run, stop]
    vehicles: Ints


@dataclass(frozen=True)
class Simulation:
    route: str = "SIM"
    stops: int = 24  # An even number.
    runs: int = 80
    riders: int = 2400
    seed: int = 0
    first: int = 5 * HOUR + 1800
    last: int = 22 * HOUR + 1800

    @property
    def stop_ids(self) -> list[str]:
        """The terminal ends the loop, and one stop on the way serves both directions."""
        ids = [f"{self.route}-{at + 1:02}" for at in range(self.stops)]
        for at in (0, self.stops // 4):
            ids[-1 - at] = ids[at]
        return ids

    @property
    def network(self) -> Network:
        coordinates: dict[str, tuple[float, float]] = {}
        for at, stop in enumerate(self.stop_ids):
            along, returning = min(at, self.stops - 1 - at), at >= self.stops // 2
            lat = 37.45 + 0.0006 * (self.seed % 400) + 0.0012 * along + 0.0003 * returning
            coordinates.setdefault(stop, (round(lat, 5), round(126.9 + 0.0048 * along, 5)))
        return Network({self.route: self.stop_ids}, coordinates)

    def tables(self) -> dict[str, Sheet]:
        """`places` and `route_stops`."""
        places = [
            PLACES.row(place_id=stop, name=stop.replace("-", " stop "), lat=lat, lon=lon)
            for stop, (lat, lon) in self.network.coordinates.items()
        ]
        calls = [
            ROUTE_STOPS.row(route_id=self.route, sequence=order, place_id=stop)
            for order, stop in enumerate(self.stop_ids, 1)
        ]
        return {PLACES.name: Sheet(PLACES, places), ROUTE_STOPS.name: Sheet(ROUTE_STOPS, calls)}

    def day(self, day: date, number: int = 0) -> SimulatedDay:
        """`number` seeds the day's own luck, so that a demo looks alike whatever the date."""
        random = np.random.default_rng([self.seed, number + 1])
        times, vehicles = self._buses(random)
        card, board, alight, comes = self._riders(random)
        passing = np.argsort(times, axis=0)
        turn = (times[:, board] < comes).sum(axis=0)
        served = (turn < self.runs) & (comes > times[0, board] - 600)
        card, board, alight = card[served], board[served], alight[served]
        run, size = passing[turn[served], board], int(served.sum())
        midnight, stops = (day - date(1970, 1, 1)).days * DAY, pl.Series(self.stop_ids)

        def moments(seconds: Floats) -> pl.Series:
            return pl.from_epoch(pl.Series(midnight + np.rint(seconds).astype(np.int64)), "s")

        queueing = random.exponential(6, size) * np.where(board == 0, -8, 1)
        taps = pl.DataFrame(
            {
                "card_id": pl.Series(9_410_000_000_000_000 + self.seed * 10**9 + card).cast(str),
                "mode": "115",
                "transfers": random.choice(3, size, p=[0.8, 0.17, 0.03]),
                "route_id": self.route,
                "vehicle_id": f"{self.route}-B" + pl.Series(vehicles[run] + 1).cast(str),
                "run_departure": moments(times[run, 0]),
                "board_time": moments(times[run, board] + queueing),
                "board_stop": stops.gather(board),
                "alight_time": moments(times[run, alight] - random.exponential(8, size)),
                "alight_stop": stops.gather(alight),
                "passengers": random.choice([1, 2, 3], size, p=[0.97, 0.025, 0.005]),
                "true_stop": stops.gather(alight),
            }
        )
        tapped = pl.Series(random.random(size) >= MISSING_TAP_OFFS)
        taps = taps.with_columns(pl.when(tapped).then(n) for n in ("alight_time", "alight_stop"))
        return SimulatedDay(taps.sort("board_time", "card_id"), times, vehicles)

    def _buses(self, random: np.random.Generator) -> tuple[Floats, Ints]:
        """A timetable with two peaks, kept none too well, in traffic that is slower then."""
        clock = np.linspace(self.first, self.last, 1000)
        service = (1 + 0.8 * np.isin(clock // HOUR, (7, 8, 17, 18))).cumsum()
        leaving = np.interp(np.linspace(service[0], service[-1], self.runs), service, clock)
        leaving[1:-1] += random.normal(0, 0.15, self.runs - 2) * np.diff(leaving)[1:]
        leaving = np.rint(np.sort(leaving))
        lengths = np.random.default_rng(self.seed).uniform(70, 150, self.stops - 1)
        peaks = sum(np.exp(-(((leaving / HOUR - peak) / 1.3) ** 2)) for peak in (7.8, 18))
        pace = (1 + 0.3 * peaks) * random.normal(1, 0.04, self.runs)
        links = lengths * pace[:, None] * random.gamma(25, 1 / 25, (self.runs, self.stops - 1))
        times = leaving[:, None] + np.pad(links.cumsum(axis=1), ((0, 0), (1, 0)))
        free: list[float] = []
        vehicles = np.zeros(self.runs, np.int64)
        for run, (departure, arrival) in enumerate(times[:, [0, -1]]):
            if not free or min(free) > departure:
                free.append(0)
            vehicles[run] = np.argmin(free)
            free[vehicles[run]] = arrival + 300
        return times, vehicles

    def _riders(self, random: np.random.Generator) -> tuple[Ints, Ints, Ints, Floats]:
        people, half = int(self.riders * 0.33), self.stops // 2
        habit = np.random.default_rng([self.seed, 0])
        home = (habit.beta(1.2, 2.2, people) * (half - 1)).astype(np.int64)
        work = np.minimum(home + 1 + habit.poisson(min(half / 3, 10), people), half - 1)
        out, back = habit.normal(7.8, 0.75, people), habit.normal(18.4, 1.3, people)
        rides = random.random((2, people)) < 0.85
        # Some walk a stop before riding home, which is what chaining gets wrong.
        start = self.stops - 1 - work + random.choice([0, 1], people, p=[0.85, 0.15])
        start = np.minimum(start, self.stops - 2 - home)

        others = max(self.riders - int(rides.sum()), 0)
        board = random.integers(0, self.stops - 1, others)
        alight = np.minimum(board + 1 + random.poisson(3, others), self.stops - 1)
        once = people + random.integers(0, 40 * people + 1, others)
        hours = [out + random.normal(0, 0.12, people), back + random.normal(0, 0.4, people)]
        wandering = self.first + random.uniform(-600, self.last - self.first + 1200, others)
        return (
            np.concatenate([*map(np.flatnonzero, rides), once]),
            np.concatenate([home[rides[0]], start[rides[1]], board]),
            np.concatenate([work[rides[0]], (self.stops - 1 - home)[rides[1]], alight]),
            np.concatenate([hours[0][rides[0]] * HOUR, hours[1][rides[1]] * HOUR, wandering]),
        )


def with_faults(taps: pl.DataFrame, each: int) -> pl.DataFrame:
    """Adds that many rows that break each cleaning rule, and that many repeats."""
    sample = taps.drop_nulls("alight_time").gather_every(7).head(each)
    board = pl.col("board_time")
    faults = [
        {"mode": pl.lit("999")},
        {"transfers": pl.lit(5, pl.Int64)},
        {"passengers": pl.lit(0, pl.Int64)},
        {"alight_time": board - pl.duration(minutes=5)},
        {"alight_time": board + pl.duration(hours=3)},
        {"route_id": pl.lit("NO-SUCH-ROUTE")},
        {"board_stop": pl.lit("NO-SUCH-STOP")},
        {},
    ]
    return pl.concat([taps, *(sample.with_columns(**fault) for fault in faults)])


def korean_csv(taps: pl.DataFrame, header: bool = True) -> str:
    table = taps.select(pl.col(name).alias(korean) for name, korean in KOREAN_HEADERS.items())
    return table.write_csv(include_header=header, datetime_format="%Y%m%d%H%M%S", null_value="~")


def as_sheet(taps: pl.DataFrame) -> Sheet:
    return Sheet(TAPS, [TAPS.row(**row) for row in taps.drop("true_stop").iter_rows(named=True)])
