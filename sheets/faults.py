"""What is wrong with an input, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sheets.text import Text


@dataclass(frozen=True)
class Fault:
    problem: Text
    table: str = ""
    row: int | None = None  # As a spreadsheet numbers it, so the header is usually row 1.
    column: str = ""
    value: str = ""
    option: str = ""  # The reading option that would settle it, if there is one.

    def __str__(self) -> str:
        where = [
            self.table,
            Text("row {row}", row=self.row) if self.row else "",
            Text("column {column}", column=self.column) if self.column else "",
            Text("value “{value}”", value=self.value) if self.value else "",
        ]
        location = ", ".join(str(part) for part in where if part)
        return f"{location}: {self.problem}" if location else str(self.problem)

    def to_json(self) -> dict[str, Any]:
        return {**vars(self), "problem": self.problem.to_json()}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Fault":
        return cls(**{**stored, "problem": Text.from_json(stored["problem"])})


class BadInput(Exception):
    """Every fault found, so that one round of corrections is enough."""

    def __init__(self, faults: Fault | Iterable[Fault]) -> None:
        self.faults = [faults] if isinstance(faults, Fault) else list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(str(fault) for fault in self.faults)


class BadCell(Exception):
    """What is wrong with one value. Whoever catches it knows where the value stood."""

    def __init__(self, problem: Text, option: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        self.option = option


def shortened(value: str, length: int = 80) -> str:
    """A cell as a message quotes it: on one line, and with nothing that a terminal obeys."""
    shown = "".join(letter if letter.isprintable() else " " for letter in value[:length]).strip()
    return f"{shown}…" if len(value) > length else shown
