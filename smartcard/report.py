"""What became of every row of an import."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any

from sheets.faults import Fault
from sheets.text import Text

EXAMPLES = 3


class Reason(StrEnum):
    """Why a row is not a ride of its own. The first that applies is the one counted."""

    UNREADABLE = "unreadable"
    NOT_A_RIDE = "not_a_ride"
    JOINED_TAP_OFF = "joined_tap_off"
    LONE_TAP_OFF = "lone_tap_off"
    TOO_MANY_TRANSFERS = "too_many_transfers"
    NO_PASSENGERS = "no_passengers"
    ALIGHTS_BEFORE_BOARDING = "alights_before_boarding"
    TOO_LONG = "too_long"
    UNKNOWN_ROUTE = "unknown_route"
    UNKNOWN_STOP = "unknown_stop"
    NO_RUN = "no_run"
    UNKNOWN_MODE = "unknown_mode"
    DUPLICATE = "duplicate"
    ALREADY_IMPORTED = "already_imported"


REASONS = {
    Reason.UNREADABLE: Text("A time or number cannot be read"),
    Reason.NOT_A_RIDE: Text("Neither a boarding nor an alighting"),
    Reason.JOINED_TAP_OFF: Text("A tap-off, joined to its boarding"),
    Reason.LONE_TAP_OFF: Text("A tap-off with no boarding"),
    Reason.TOO_MANY_TRANSFERS: Text("More than four transfers"),
    Reason.NO_PASSENGERS: Text("No passengers"),
    Reason.ALIGHTS_BEFORE_BOARDING: Text("Alighting before boarding"),
    Reason.TOO_LONG: Text("A ride of three hours or more"),
    Reason.UNKNOWN_ROUTE: Text("Unknown route"),
    Reason.UNKNOWN_STOP: Text("A stop that is not on the route"),
    Reason.NO_RUN: Text("Neither a run nor a vehicle"),
    Reason.UNKNOWN_MODE: Text("Unknown mode"),
    Reason.DUPLICATE: Text("Repeats another row"),
    Reason.ALREADY_IMPORTED: Text("Already in an earlier batch"),
}


@dataclass
class Accuracy:
    """Of tapped alightings that were hidden and then inferred."""

    hidden: int = 0
    inferred: int = 0
    exact: int = 0
    within_one_stop: int = 0

    @property
    def inferred_percent(self) -> float:
        return 100 * self.inferred / max(self.hidden, 1)

    @property
    def exact_percent(self) -> float:
        return 100 * self.exact / max(self.inferred, 1)

    @property
    def within_one_stop_percent(self) -> float:
        return 100 * self.within_one_stop / max(self.inferred, 1)


@dataclass
class Report:
    """`rows` is `kept` plus all of `set_aside`. `kept` is `tapped_off`, `inferred` and the rest."""

    rows: int = 0
    kept: int = 0
    riders: int = 0
    tapped_off: int = 0
    files: list[str] = field(default_factory=list)
    set_aside: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[tuple[int, int]]] = field(default_factory=dict)  # (file, row)
    unknown_routes: Counter[str] = field(default_factory=Counter)
    unknown_stops: Counter[str] = field(default_factory=Counter)
    inferred: Counter[str] = field(default_factory=Counter)
    accuracy: Accuracy = field(default_factory=Accuracy)
    unreadable: list[Fault] = field(default_factory=list)  # The first in each column.
    warnings: list[Text] = field(default_factory=list)

    @property
    def all_inferred(self) -> int:
        return self.inferred.total()

    @property
    def without_alighting(self) -> int:
        return self.kept - self.tapped_off - self.all_inferred

    def warn(self, warning: Text) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def places_of(self, reason: str) -> list[tuple[str, int]]:
        return [(self.files[file], row) for file, row in self.examples.get(reason, [])]

    def sentences(self) -> list[Text]:
        """The report, where there is no page for it."""
        said = [Text("Of {rows} rows of taps, {kept} were kept.", rows=self.rows, kept=self.kept)]
        said += [
            Text("Rows set aside ({reason}): {count}.", reason=words, count=self.set_aside[reason])
            for reason, words in REASONS.items()
            if self.set_aside[reason]
        ]
        if missing := self.kept - self.tapped_off:
            said.append(
                Text(
                    "Of {missing} missing alightings, {inferred} were inferred.",
                    missing=missing,
                    inferred=self.all_inferred,
                )
            )
        if missing and self.accuracy.inferred:
            said.append(
                Text(
                    "With known alightings hidden, {exact}% of those inferred were exact and "
                    "{near}% within one stop.",
                    exact=round(self.accuracy.exact_percent, 1),
                    near=round(self.accuracy.within_one_stop_percent, 1),
                )
            )
        return [*(said if said[1:] else ()), *self.warnings]

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {
            "accuracy": asdict(self.accuracy),
            "unreadable": [fault.to_json() for fault in self.unreadable],
            "warnings": [warning.to_json() for warning in self.warnings],
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Report":
        counters = ("set_aside", "unknown_routes", "unknown_stops", "inferred")
        revived: dict[str, Any] = {name: Counter(stored[name]) for name in counters} | {
            "accuracy": Accuracy(**stored["accuracy"]),
            "unreadable": [Fault.from_json(fault) for fault in stored["unreadable"]],
            "warnings": [Text.from_json(warning) for warning in stored["warnings"]],
        }
        return cls(**{**stored, **revived})
