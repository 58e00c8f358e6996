"""The school-bus instances of Park, Tae and Kim (EJOR 217, 2012) as shuttle problems."""

from pathlib import Path

import numpy as np

from solvers.shuttle.problem import Dwell, Fleet, Group, Problem, School

DEPOT = (105_600, 105_600)
FEET_PER_SECOND = 88 / 3
SEATS = 66


def read_instance(folder: Path, max_ride: int) -> tuple[Problem, list[str]]:
    """Also returns each place's id."""
    schools, stops = _rows(folder / "Schools.txt"), _rows(folder / "Stops.txt")
    points = np.array([*((float(x), float(y)) for _, x, y, *_ in schools + stops), DEPOT])
    feet = sum(abs(axis[:, None] - axis) for axis in points.T)
    travel = np.floor(feet / FEET_PER_SECOND + 1e-9).astype(np.int64)
    index = {row[0]: number for number, row in enumerate(schools)}
    groups = tuple(
        Group(place, None, index[school], int(students))
        for place, (_, _, _, school, students) in enumerate(stops, len(schools))
    )
    problem = Problem(
        travel,
        groups,
        tuple(School(n, _clock(row[3]), _clock(row[4])) for n, row in enumerate(schools)),
        (Fleet(len(points) - 1, SEATS),),
        max_ride,
        boarding=Dwell(19, 2.6),
        alighting=Dwell(29, 1.9),
    )
    return problem, [*(row[0] for row in schools + stops), "depot"]


def _rows(path: Path) -> list[list[str]]:
    """Columns go by position, since the files do not all head them alike."""
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    return [line.split() for line in lines[1:] if line.strip()]


def _clock(written: str) -> int:
    """510 is 05:10."""
    hours, minutes = divmod(int(written), 100)
    return hours * 3600 + minutes * 60
