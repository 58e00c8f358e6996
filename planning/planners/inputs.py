"""A plan's inputs: tables and settings, the same from files and from the database."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from sheets.cells import BadCell, format_cell, parse_cell
from sheets.faults import BadInput, Fault
from sheets.tables import Book, Column, Kind, Setting, Sheet, Table
from sheets.text import Text

YEARS = range(1900, 2200)  # Any other is a slip, and the calendar's very ends cannot be booked.
SETTINGS = Table(
    "settings",
    Text("Settings"),
    (
        Column("setting", Kind.ID, Text("Setting"), required=True, aliases=("name", "설정")),
        Column("value", Kind.TEXT, Text("Value"), aliases=("값",), mixed=True),
    ),
    key=("setting",),
    aliases=("설정",),
)

METHOD = Setting(
    "method",
    Kind.ID,
    Text("Method"),
    Text("The published method is there as a baseline to compare with."),
    default="best",
    choices={"best": Text("Best available"), "paper": Text("As published")},
    advanced=True,
)
SEED = Setting(
    "seed",
    Kind.INTEGER,
    Text("Random seed"),
    Text("Another number makes a search take other turns."),
    default=0,
    minimum=0,
    maximum=2**31 - 1,
    advanced=True,
)
# What a Steering comes to in a plan of one day. Each planner adds the help that fits it.
FIXED_UNTIL = Setting(
    "fixed_until", Kind.TIME, Text("Hold work fixed until"), minimum=0, advanced=True
)
CHANGE_LITTLE = Setting(
    "change_little", Kind.BOOLEAN, Text("Change little"), default=False, advanced=True
)


@dataclass(frozen=True)
class Inputs:
    sheets: Book  # One for each of the planner's tables; an optional one may be empty.
    settings: Mapping[str, Any]  # A value for each of the planner's settings.
    warnings: tuple[Text, ...] = ()
    stated: frozenset[str] = frozenset()  # The settings that were given, not left to default.

    def __getitem__(self, table: str) -> Sheet:
        return self.sheets[table]

    def with_sheets(self, *sheets: Sheet) -> "Inputs":
        return replace(self, sheets={**self.sheets, **{s.table.name: s for s in sheets}})

    def with_settings(self, **settings: Any) -> "Inputs":
        return replace(self, settings={**self.settings, **settings})


def parse_settings(
    declared: Sequence[Setting], sheet: Sheet | None, overrides: Mapping[str, str]
) -> dict[str, Any]:
    """The settings that the `settings` table and then the overrides give a value."""
    by_name = {setting.name: setting for setting in declared}
    values = {}
    given: list[tuple[str, str, int | None]] = [
        (row["setting"], row["value"] or "", index) for index, row in enumerate(sheet or ())
    ]
    given += [(name, written, None) for name, written in overrides.items()]

    def fault(index: int | None, name: str, column: str, problem: Text, value: str) -> Fault:
        if sheet is None or index is None:
            return Fault(problem, SETTINGS.name, column=name, value=value)
        return sheet.fault(index, column, problem, value)

    faults = []
    for name, written, index in given:
        setting = by_name.get(name.strip().lower().replace(" ", "_"))
        if setting is None:
            faults.append(fault(index, "", "setting", _unknown_setting(name, by_name), name))
            continue
        try:
            values[setting.name] = parse_cell(setting, written)
        except BadCell as error:
            faults.append(fault(index, name, "value", error.problem, written))
    if faults:
        raise BadInput(faults)
    return values


def format_settings(declared: Sequence[Setting], values: Mapping[str, Any]) -> dict[str, str]:
    """The inverse of `parse_settings`: each value as a cell would hold it."""
    return {s.name: format_cell(s, values[s.name]) for s in declared if s.name in values}


def settings_sheet(declared: Sequence[Setting], values: Mapping[str, Any]) -> Sheet:
    written = format_settings(declared, values)
    return Sheet(SETTINGS, [{"setting": name, "value": text} for name, text in written.items()])


def _unknown_setting(name: str, known: Iterable[str]) -> Text:
    nearest = get_close_matches(name.lower(), list(known), n=1, cutoff=0)[0]
    return Text("There is no such setting. Did you mean {nearest}?", nearest=nearest)
