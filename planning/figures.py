"""A plan's figures as people read them: in order, with units, bounds and changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from planning.planners.interface import Figure, Planner
from sheets.text import Text
from solvers.control import Stage, StopReason

STAGES = {
    Stage.PREPARING: Text("Reading the inputs"),
    Stage.SEARCHING: Text("Looking for a plan"),
    Stage.IMPROVING: Text("Improving the plan"),
    Stage.PROVING: Text("Seeing whether a better plan exists"),
    Stage.CHECKING: Text("Checking every rule"),
}
STOP_REASONS = {
    StopReason.PROVEN: Text("Proven optimal: no better plan exists under these rules."),
    StopReason.FINISHED: Text("Keeps every rule. It is not proven to be the best."),
    StopReason.TIME_LIMIT: Text("Keeps every rule. The best found within the time limit."),
    StopReason.CANCELLED: Text("Keeps every rule. The best found before the run was cancelled."),
}


def number(value: float) -> str:
    decimals = 0 if abs(value) >= 1000 else 1 if abs(value) >= 10 else 2
    written = f"{value:,.{decimals}f}"
    written = written.rstrip("0").rstrip(".") if decimals else written
    return "0" if written == "-0" else written.replace("-", "−")


def with_unit(figure: Figure, value: float) -> str:
    if figure.unit == "minutes":
        return str(Text("{number} min", number=number(value)))
    return number(value) + {"km": " km", "percent": "%"}.get(figure.unit, "")


@dataclass(frozen=True)
class FigureRow:
    figure: Figure
    value: float
    bound: float | None = None
    before: float | None = None

    @property
    def shown(self) -> str:
        return with_unit(self.figure, self.value)

    @property
    def shown_before(self) -> str:
        return "" if self.before is None else with_unit(self.figure, self.before)

    @property
    def difference(self) -> float:
        return 0 if self.before is None else round(self.value - self.before, 6)

    @property
    def shown_difference(self) -> str:
        return ("+" if self.difference > 0 else "") + with_unit(self.figure, self.difference)

    @property
    def judgement(self) -> str:
        if not self.difference or not self.figure.better:
            return ""
        return "better" if (self.difference < 0) == (self.figure.better == "lower") else "worse"

    @property
    def shown_bound(self) -> str:
        if not self.bound:  # A bound of zero tells nobody anything.
            return ""
        if abs(self.bound - self.value) < 1e-6:
            return str(Text("the best possible"))
        bound = with_unit(self.figure, self.bound)
        if self.figure.better == "higher":
            return str(Text("no plan exceeds {bound}", bound=bound))
        return str(Text("no plan gets below {bound}", bound=bound))


def figure_rows(
    planner: Planner[Any],
    figures: Mapping[str, float],
    bound: Mapping[str, float] | None = None,
    before: Mapping[str, float] | None = None,
) -> list[FigureRow]:
    return [
        FigureRow(f, figures[f.name], (bound or {}).get(f.name), (before or {}).get(f.name))
        for f in planner.figures
        if f.name in figures
    ]


def shown_figure(figure: Figure, figures: Mapping[str, float]) -> str:
    return with_unit(figure, figures[figure.name]) if figure.name in figures else ""


def headline_cells(planner: Planner[Any], figures: Mapping[str, float]) -> list[str]:
    return [shown_figure(figure, figures) for figure in planner.figures if figure.headline]
