"""A planner's side that needs the database. It is `DESK` in `planning/planners/<kind>/desk.py`."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Literal, Protocol

from django import forms

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link
from planning.contents import contents_of
from planning.models import Version
from planning.planners import PACKAGES, get_planner
from planning.planners.inputs import Inputs
from planning.planners.interface import Planner
from sheets.tables import Book, Setting
from sheets.text import Text

DemoSlug = Literal["demo-bus", "demo-rail"]
Then = Literal["leave", "submit", "approve"]


@dataclass(frozen=True)
class Work:
    """What is to be planned. Work with the same days and scope shares one plan."""

    days: tuple[date, ...]
    scope: str = ""  # A route or fleet, as people call it.
    selection: Mapping[str, Any] = field(default_factory=dict)  # JSON, for the desk's own use.
    left_out: tuple[date, ...] = ()  # Asked for, but not served, because their work differs.

    @classmethod
    def of(cls, version: Version) -> "Work":
        return cls(version.plan.days, version.plan.scope, version.selection or {})


class WorkForm(forms.Form):
    """Asks which of the company's stored data to plan. The admin and the API use it too."""

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.company = company

    def work(self) -> Work:
        raise NotImplementedError


@dataclass(frozen=True)
class Download:
    name: str  # The last part of the address, and the end of the file's name: "gtfs.zip".
    label: Text
    make: Callable[[Version], bytes]  # May raise Refusal.
    for_partners: bool = False  # It holds no costs and no customers.


@dataclass(frozen=True)
class Scenarios:
    """What-if runs that one click starts: each a name and the settings that it changes."""

    name: str
    label: Text
    runs: Sequence[tuple[Text, Mapping[str, str]]]


@dataclass(frozen=True)
class BusTime:
    bus_id: str
    day: date
    start: int  # Seconds into that service day.
    end: int


@dataclass(frozen=True)
class Taken:
    """A time during which a numbered bus cannot be given other work."""

    bus_id: str
    starts: datetime
    ends: datetime
    reason: str  # The workshop's own words, or the kind of plan.
    version_id: int | None = None


class DemoCompanies(Protocol):
    """What a kind's demo asks of `planning.demo`, which stands above the desks."""

    def company(self, slug: DemoSlug = "demo-bus") -> AbstractContextManager[Actor]: ...

    def plan(
        self,
        actor: Actor,
        kind: str,
        work: Work,
        settings: Mapping[str, str] | None = None,
        time_limit: float = 5,
        then: Then = "leave",
    ) -> None: ...


PUBLISHED_METHOD = Scenarios(
    "paper",
    Text("Compare with the published method"),
    [(Text("The published method"), {"method": "paper"})],
)


class Desk:
    """As it stands, it plans from uploaded files only."""

    work_form: type[WorkForm] | None = None
    work_settings: tuple[str, ...] = ("date",)  # Fixed by the work, so no form offers them.
    # Where the scope is a name that can change: the key in the selection that cannot.
    known_by = ""
    repeats_daily = True  # Or else its duties run on from the first day through the last.
    keeps_uploads = False  # Whether a download needs the file just as it was uploaded.
    downloads: tuple[Download, ...] = ()
    scenarios: tuple[Scenarios, ...] = (PUBLISHED_METHOD,)

    def __init__(self, kind: str) -> None:
        self.kind = kind

    @property
    def planner(self) -> Planner[Any]:
        return get_planner(self.kind)

    @property
    def chosen_settings(self) -> list[Setting]:
        """The ones that a person chooses."""
        decided = (*self.work_settings, *self.planner.steering_inputs)
        return [setting for setting in self.planner.settings if setting.name not in decided]

    def missing(self, company: Company) -> Sequence[Link]:
        """What the company must add before it can plan from its stored data."""
        return ()

    def snapshot(self, company: Company, work: Work) -> Book:
        """The input tables as they stand now. Raises Refusal if the selection has gone.

        A version is stale when this differs from its inputs. So the order of rows must be
        steady, and approving the version must not itself change the answer.
        """
        raise NotImplementedError

    def snapshot_for(self, version: Version) -> Book:
        """Today's snapshot of as much of a version's work as can still be affected."""
        return self.snapshot(version.company, Work.of(version))

    def relevant(self, version: Version, now: Book) -> Book:
        """Today's snapshot, less the changes that make no difference to this version."""
        return now

    def settings_for(self, work: Work) -> Mapping[str, str]:
        """The `work_settings`, as written."""
        takes_date = any(setting.name == "date" for setting in self.planner.settings)
        return {"date": work.days[0].isoformat()} if takes_date else {}

    def suggested_settings(self, inputs: Inputs) -> Mapping[str, str]:
        """What the form proposes for these inputs, unless the file or the company says else."""
        return {}

    def scope_of(self, inputs: Inputs) -> str:
        """The route or fleet of an uploaded file."""
        return ""

    def bus_times(self, version: Version) -> Iterable[BusTime]:
        """When the version needs numbered buses. By default its duties repeat on every day."""
        return (
            BusTime(duty.fleet_id, day, duty.activities[0].start, duty.activities[-1].end)
            for duty in contents_of(version).duties
            if duty.fleet_id and duty.activities
            for day in version.plan.days
        )

    def reservations(self, company: Company, since: datetime, until: datetime) -> Iterable[Taken]:
        """Buses that this kind has promised beyond its approved days. Other kinds keep off them."""
        return ()

    def subjects(self, version: Version) -> Set[str]:
        """What it plans for, where scopes do not say: no two in force on a day may share one."""
        return frozenset()

    def objections(self, version: Version) -> Sequence[str]:
        """Reasons of this kind's own to refuse approval now."""
        return ()

    def took_effect(self, actor: Actor, version: Version, replaced: Sequence[Version]) -> None:
        """Called in the approving transaction. `replaced` lost some or all of their days."""

    def was_retired(self, actor: Actor, version: Version) -> None:
        """Called in the transaction that takes a version out of force with none in its place."""

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        """Pages of this kind's own to offer on a version's page."""
        return ()

    def load_demo(self, demo: DemoCompanies) -> None:
        """Adds demo data of this kind, and starts a plan from it, by `load` in its `demo.py`."""
        if find_spec(module := f"{PACKAGES[self.kind]}.demo"):
            import_module(module).load(demo)


@cache
def get_desk(kind: str) -> Desk:
    module = f"{PACKAGES[kind]}.desk"
    desk: Desk = import_module(module).DESK if find_spec(module) else Desk(kind)
    return desk
