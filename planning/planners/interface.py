"""What a planner provides. Nothing here, or in a `planner.py`, may need Django.

files or database -> Inputs -prepare-> case -solve-> result tables -check-> Verdict
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

from planning.planners.duties import Duty
from planning.planners.inputs import SETTINGS, Inputs, parse_settings
from sheets.options import split_options
from sheets.reading import read_tables
from sheets.tables import Book, Setting, Sheet, Table
from sheets.text import NO_TEXT, Text
from solvers.control import Result, Stop

CaseT = TypeVar("CaseT")


class NoPlan(Exception):
    """The input is well formed, but no plan can meet its hard rules."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class NotOffered(Exception):
    """This planner, or this plan, does not allow the change that was asked for."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Figure:
    name: str
    label: Text
    unit: Literal["", "minutes", "km", "percent", "money"] = ""
    better: Literal["lower", "higher", ""] = "lower"
    headline: bool = False  # One of the few shown above the picture.
    cost: bool = False  # Partners never see it.
    help: Text = NO_TEXT
    aim: bool = False  # One of the ranked aims. `baecha solve` prints it unless it is zero.


@dataclass(frozen=True)
class BrokenRule:
    rule: str
    message: Text
    job_ids: tuple[str, ...] = ()
    vehicle: str = ""


@dataclass(frozen=True)
class Uncovered:
    job_id: str
    reason: Text


@dataclass(frozen=True)
class Verdict:
    """What the checker makes of a plan, from its inputs and result tables alone."""

    figures: Mapping[str, float]
    broken: Sequence[BrokenRule] = ()
    uncovered: Sequence[Uncovered] = ()
    warnings: Sequence[Text] = ()


@dataclass(frozen=True)
class Steering:
    """How much of an earlier plan a new solve must, or should, keep."""

    pinned_jobs: frozenset[str] = field(default_factory=frozenset)  # Stay with their vehicle.
    pinned_vehicles: frozenset[str] = field(default_factory=frozenset)  # Gain and lose no job.
    fixed_until: int | None = None  # Work starting before this second of the plan is past.
    change_little: bool = False  # Move as few of the other jobs as will do.


class Planner(ABC, Generic[CaseT]):
    """A case is the solver's problem together with the ids and names that it leaves out."""

    kind: str
    title: Text
    description: Text
    file_hint = Text("A zip of CSV tables, or a workbook with a sheet for each table.")
    required_tables: tuple[Table, ...]
    optional_tables: tuple[Table, ...] = ()
    settings: tuple[Setting, ...]  # Includes METHOD and SEED.
    result_tables: tuple[Table, ...]  # The first is the plan itself.
    figures: tuple[Figure, ...]
    default_time_limit: float = 60
    vehicle_noun: Text = Text("Bus")
    vehicles_are_named = False  # If not, giving a whole duty another number changes nothing.
    picture_template = "planning/pictures/duties.html"
    picture_assets: tuple[str, ...] = ()  # Static .css and .js files, inlined in report.html.
    can_move_jobs = False
    can_steer = False
    steering_inputs: tuple[str, ...] = ()  # The tables and settings that `steer` fills, by name.

    @property
    def tables(self) -> tuple[Table, ...]:
        return self.required_tables + self.optional_tables

    def read(self, path: Path, overrides: Mapping[str, str]) -> Inputs:
        """Reads a folder, zip or workbook. Raises BadInput."""
        options, overrides = split_options(overrides)
        book = read_tables(path, self.required_tables, (*self.optional_tables, SETTINGS), options)
        return self.inputs(book, overrides)

    def inputs(self, book: Book, overrides: Mapping[str, str]) -> Inputs:
        """Completes some sheets and written settings into Inputs. Raises BadInput."""
        stated = parse_settings(self.settings, book.get(SETTINGS.name), overrides)
        return Inputs(
            {table.name: book.get(table.name, Sheet(table, [])) for table in self.tables},
            {setting.name: setting.default for setting in self.settings} | stated,
            tuple(warning for sheet in book.values() for warning in sheet.warnings),
            frozenset(stated),
        )

    def days(self, inputs: Inputs) -> Sequence[date]:
        """The service days that the inputs themselves name, in order. May be none."""
        day = inputs.settings.get("date")
        return [day] if day else []

    @abstractmethod
    def prepare(self, inputs: Inputs) -> CaseT:
        """Raises BadInput for whatever the table declarations could not catch."""

    @abstractmethod
    def solve(self, case: CaseT, stop: Stop) -> Result[Book]:
        """The result tables. Once `stop` is due, the best so far. Raises NoPlan."""

    @abstractmethod
    def check(self, case: CaseT, results: Book) -> Verdict:
        """Trusts nothing in `results` that it can work out, and shares no logic with `solve`."""

    @abstractmethod
    def duties(self, case: CaseT, results: Book) -> list[Duty]: ...

    def picture(self, case: CaseT, results: Book) -> dict[str, Any]:
        """What `picture_template` needs beside the time chart of `duties`."""
        return {}

    def move(self, case: CaseT, results: Book, job_id: str, vehicle: str | None) -> Book:
        """The result tables with one job on another vehicle, whatever rules that breaks.

        An empty `vehicle` asks for a further one, and None leaves the job uncovered.
        """
        raise NotOffered(Text("Jobs in this kind of plan cannot be moved by hand."))

    def steer(self, inputs: Inputs, earlier: Book, steering: Steering) -> Inputs:
        """Adds the tables and settings that make a solve of `inputs` keep to an earlier plan.

        They travel as inputs so that `baecha solve` can repeat any version. Jobs and vehicles
        of `earlier` may have left `inputs` since.
        """
        raise NotOffered(Text("This kind of plan cannot start from an earlier one."))
