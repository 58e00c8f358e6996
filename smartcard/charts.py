"""Lays out the charts that `smartcard/chart.html` draws as SVG. No Django."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from sheets.exact import format_time
from sheets.text import Text
from sheets.times import HOUR

NARROW, WIDE = 520, 1100
Ticks = Sequence[tuple[float, str]]
Shape = dict[str, object]


@dataclass
class Chart:
    """Shapes are added in the data's own units. A `style` is a class in charts.css."""

    title: Text
    x_range: tuple[float, float]
    x_ticks: Ticks
    y_range: tuple[float, float]
    y_ticks: Ticks
    width: int = NARROW
    height: int = 220
    left: int = 48
    lines: list[Shape] = field(default_factory=list)
    boxes: list[Shape] = field(default_factory=list)
    dots: list[Shape] = field(default_factory=list)
    key: dict[str, Text] = field(default_factory=dict)

    TOP, RIGHT, BOTTOM = 10, 18, 24

    @classmethod
    def of_amounts(
        cls, title: Text, x_range: tuple[float, float], x_ticks: Ticks, most: float, width: int
    ) -> "Chart":
        ticks = round_ticks(0, most)
        return cls(title, x_range, x_ticks, (0, ticks[-1][0]), ticks, width)

    @property
    def is_wide(self) -> bool:
        return self.width > NARROW

    @property
    def right(self) -> int:
        return self.width - self.RIGHT

    @property
    def floor(self) -> int:
        return self.height - self.BOTTOM

    @property
    def x_axis(self) -> list[tuple[str, str]]:
        return [(_short(self._x(at)), label) for at, label in self.x_ticks]

    @property
    def y_axis(self) -> list[tuple[str, str]]:
        return [(_short(self._y(at)), label) for at, label in self.y_ticks]

    def line(self, style: str, x: Iterable[float], y: Iterable[float], tip: object = "") -> None:
        points = (f"{_short(self._x(a))},{_short(self._y(b))}" for a, b in zip(x, y, strict=True))
        self.lines.append({"style": style, "points": " ".join(points), "tip": tip})

    def dot(self, style: str, x: float, y: float, tip: object = "") -> None:
        place = {"x": _short(self._x(x)), "y": _short(self._y(y))}
        self.dots.append({"style": style, "tip": tip} | place)

    def box(
        self, style: str, x: tuple[float, float], y: tuple[float, float], tip: object = ""
    ) -> None:
        (left, right), (top, bottom) = sorted(map(self._x, x)), sorted(map(self._y, y))
        sizes = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        self.boxes.append({"style": style, "tip": tip} | {n: _short(v) for n, v in sizes.items()})

    def bars(self, starts: Iterable[float], step: float, **series: Sequence[float]) -> None:
        """At each start, a bar of each series, side by side. Their names are their styles."""
        width = 0.8 * step / len(series)
        for index, start in enumerate(starts):
            for turn, (style, values) in enumerate(series.items()):
                left = start + 0.1 * step + turn * width
                self.box(style, (left, left + width), (0, values[index]), f"{values[index]:,.0f}")

    def _x(self, value: float) -> float:
        low, high = self.x_range
        return self.left + (value - low) / ((high - low) or 1) * (self.right - self.left)

    def _y(self, value: float) -> float:
        low, high = self.y_range
        return self.floor - (value - low) / ((high - low) or 1) * (self.floor - self.TOP)


def round_ticks(low: float, high: float, count: int = 5) -> Ticks:
    """Whole numbers that cover the range."""
    rough = max((high - low) / count, 1)
    power = 10 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    first = math.floor(low / step)
    steps = range(first, max(math.ceil(high / step), first + 1) + 1)
    return [(each * step, f"{each * step:,}") for each in steps]


def hour_axis(start: float, end: float, width: int) -> tuple[tuple[float, float], Ticks]:
    """The whole hours around some seconds of the day, and ticks on as many as there is room for."""
    first, last = int(start // HOUR), int(end // HOUR) + 1
    step = math.ceil((last - first) * 62 / width)
    ticks = [(hour * HOUR, format_time(hour * HOUR)) for hour in range(first, last + 1, step)]
    return (first * HOUR, last * HOUR), ticks


def _short(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")
