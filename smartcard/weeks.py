"""Which days are alike."""

from collections.abc import Iterable
from datetime import date

FRIDAY = 4


def kind_of(day: date) -> int:
    """Monday to Friday are one kind of day. Saturday and Sunday are each their own."""
    return max(day.weekday(), FRIDAY)


def days_like(days: Iterable[date], models: Iterable[date]) -> list[date]:
    kinds = set(map(kind_of, models))
    return sorted(day for day in days if kind_of(day) in kinds)
