"""What must hold between the cells of a row, the rows of a table, and tables."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from statistics import median
from typing import Any

from sheets.cells import format_cell, format_time
from sheets.faults import Fault, shortened
from sheets.guards import FLOAT_ID
from sheets.tables import Column, Kind, Sheet
from sheets.text import NO_TEXT, Text
from sheets.times import DAY, next_morning

_FAR_DEGREES, _NEAR_DEGREES = 10, 2


def put_times_in_order(sheet: Sheet) -> tuple[list[Fault], list[Text]]:
    """Moves 00:20 after 23:40 to the next morning, in place. Anything else too early is a fault."""
    faults, warnings = [], []
    for column in (column for column in sheet.table.columns if column.follows):
        moved = []
        for index, row in enumerate(sheet):
            earlier, later = row.get(column.follows), row[column.name]
            if earlier is None or later is None or later >= earlier:
                continue
            if column.kind is Kind.TIME and (morning := next_morning(earlier, later)) is not None:
                row[column.name] = morning
                moved.append(index)
            else:
                problem = ends_too_early(column, column.follows, earlier, later)
                faults.append(sheet.fault(index, column.name, problem, format_cell(column, later)))
        if moved:
            warnings.append(
                Text(
                    "In {table}, times in column {column} that are before {earlier} were read as "
                    "the next morning: {count}, such as {time} in row {row}.",
                    table=sheet.table.name,
                    column=column.name,
                    earlier=column.follows,
                    count=len(moved),
                    time=format_cell(column, sheet.rows[moved[0]][column.name]),
                    row=sheet.line(moved[0]),
                )
            )
    return faults, warnings


def ends_too_early(column: Column, start: str | Text, earlier: Any, later: Any) -> Text:
    """`start` names the column that `column` follows."""
    value = format_cell(column, earlier)
    if column.kind is Kind.TIME:
        return Text(
            "This is before “{column}”, which is {value}. {hint}",
            column=start,
            value=value,
            hint=next_day_hint(earlier, later),
        )
    return Text("This may not be before “{column}”, which is {value}.", column=start, value=value)


def next_day_hint(earlier: int, later: int) -> Text:
    """How to write a time of the service day that was meant to come after `earlier`."""
    return Text(
        "For the next day, write {time}.", time=format_time(earlier + (later - earlier) % DAY)
    )


def are_swapped(lat: float, lon: float) -> bool:
    return 90 < abs(lat) <= 180 and abs(lon) <= 90


def swapped_coordinates() -> Text:
    return Text("Latitude and longitude seem to be swapped. Exchange the two values or headers.")


def coordinate_faults(sheet: Sheet) -> list[Fault]:
    """A pair is swapped if it is impossible, or if only swapping brings it near the others."""
    lat, lon = (
        next((column for column in sheet.table.columns if column.kind is kind), None)
        for kind in (Kind.LATITUDE, Kind.LONGITUDE)
    )
    if lat is None or lon is None:
        return []
    pairs = enumerate(zip(sheet.values(lat.name), sheet.values(lon.name), strict=True))
    points = {index: point for index, point in pairs if None not in point}
    if not points:
        return []
    middle = [median(axis) for axis in zip(*points.values(), strict=True)]
    trusted = len(points) > 2 and abs(middle[0]) <= 90

    def is_astray(point: tuple[float, float]) -> bool:
        is_far = math.dist(point, middle) > _FAR_DEGREES
        return trusted and is_far and math.dist(point[::-1], middle) < _NEAR_DEGREES

    return [
        sheet.fault(index, lat.name, swapped_coordinates(), format_cell(lat, point[0]))
        for index, point in points.items()
        if are_swapped(*point) or is_astray(point)
    ]


def without_repeats(sheet: Sheet, repeated_rows: str = "") -> tuple[Sheet, list[Fault]]:
    """Applies the option of that name to rows that share a key. The rest of those are faults."""
    table = sheet.table
    if not table.key:
        return sheet, []
    keys = list(zip(*map(sheet.values, table.key), strict=True))
    firsts: dict[tuple[Any, ...], int] = {}
    required = [table.column(name).required for name in table.key]
    faults = []
    skipped: list[int] = []
    differing: list[int] = []
    for index, key in enumerate(keys):
        first = firsts.setdefault(key, index)
        if first == index or _is_unknown(key, required):
            continue
        is_copy = sheet.rows[first] == sheet.rows[index]
        if repeated_rows == "keep_first" or (is_copy and repeated_rows == "skip_identical"):
            (skipped if is_copy else differing).append(index)
            continue
        value = ", ".join(map(format_cell, map(table.column, table.key), key))
        problem = _repeat(sheet.line(first), ", ".join(table.key), is_copy)
        fault = sheet.fault(index, table.key[-1], problem, shortened(value))
        faults.append(replace(fault, option="repeated_rows"))
    warnings = list(sheet.warnings)
    if skipped:
        warnings.append(
            Text(
                "In {table}, rows that repeat an earlier one were skipped: {count}.",
                table=table.name,
                count=len(skipped),
            )
        )
    if differing:
        warnings.append(
            Text(
                "In {table}, rows that differ from an earlier one with the same id were skipped: "
                "{count}, such as row {row}.",
                table=table.name,
                count=len(differing),
                row=sheet.line(differing[0]),
            )
        )
    if dropped := {*skipped, *differing}:
        sheet = sheet.only([index for index in range(len(sheet)) if index not in dropped])
    return replace(sheet, warnings=tuple(warnings)), faults


def _is_unknown(key: tuple[Any, ...], required: list[bool]) -> bool:
    """A key that is wholly blank, or that a faulty cell has left incomplete, equals no other."""
    blanks = [part is None for part in key]
    return all(blanks) or any(map(all, zip(blanks, required, strict=True)))


def _repeat(first: int, key: str, is_copy: bool) -> Text:
    if is_copy:
        return Text(
            "This row is a duplicate of row {row}. Remove it, or choose to skip repeated rows (on "
            "the command line, --set repeated_rows=skip_identical).",
            row=first,
        )
    return Text(
        "Duplicate: row {row} has the same {key}. Change or remove one of them.", row=first, key=key
    )


def reference_faults(sheet: Sheet, known: Mapping[str, Collection[str]]) -> list[Fault]:
    """`known` has the ids of some tables, by name. References to other tables pass.

    An id that lost or kept a ".0" where its table's did not is put right in place.
    """
    faults = []
    for column in sheet.table.columns:
        if column.refers_to not in known:
            continue
        ids = set(known[column.refers_to])
        is_list = column.kind is Kind.IDS
        used = {value for value in sheet.values(column.name) if value}
        named = {item for value in used for item in (value if is_list else [value])}
        if not (strays := named - ids):
            continue
        advice = column.if_unlisted if len(strays) > len(named) / 2 else NO_TEXT
        twins = {_loosely(each): each for each in sorted(ids)}
        for index, row in enumerate(sheet):
            value = row[column.name]
            for item in (value or ()) if is_list else [value]:
                if item not in strays:
                    continue
                twin = twins.get(_loosely(item))
                if twin and not is_list and _whole(twin) == _whole(item):
                    row[column.name] = twin
                else:
                    problem = (
                        advice if advice and not twin else _stray(item, twin, column.refers_to)
                    )
                    faults.append(sheet.fault(index, column.name, problem, shortened(item)))
    return faults


def _whole(written: str) -> str:
    whole = FLOAT_ID.fullmatch(written)
    return whole[1] if whole else written


def _loosely(written: str) -> str:
    return _whole(written).lstrip("0").replace(" ", "").casefold()


def _stray(item: str, twin: str | None, table: str) -> Text:
    if twin is None:
        return Text("This is not in {table}. Add it there, or correct it here.", table=table)
    if twin.lstrip("0") == item.lstrip("0"):
        return Text(
            "This is not in {table}, but {twin} is. A spreadsheet may have dropped the leading "
            "zeros: format both columns as text and restore them.",
            table=table,
            twin=shortened(twin),
        )
    return Text("This is not in {table}. Did you mean {twin}?", table=table, twin=shortened(twin))
