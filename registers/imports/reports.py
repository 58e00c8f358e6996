"""What an import did or would do, as JSON. Its words stay untranslated until they are shown."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from registers.imports.parts import Part
from registers.services import Outcome
from sheets.faults import Fault, shortened
from sheets.guards import tidy

ROWS_SHOWN = 15
SAMPLES = 3


def outcome_report(outcome: Outcome, rows: int | None = None) -> dict[str, Any]:
    """`rows` is how many the file has, if not all of them reached the register."""
    cells = outcome.register.cells
    accepted = len(outcome.added) + len(outcome.changed) + outcome.unchanged
    refused = len({fault.row for fault in outcome.faults if fault.row})
    return {
        "table": outcome.register.name,
        "slug": outcome.register.slug,
        "counts": {
            "added": len(outcome.added),
            "changed": len(outcome.changed),
            "unchanged": outcome.unchanged,
            "removed": len(outcome.removed),
            "kept": outcome.kept,
            "refused": refused if rows is None else rows - accepted,
        },
        "added": [cells(change.after) for change in outcome.added[:ROWS_SHOWN]],
        "changed": [
            [cells(change.before or {}), cells(change.after)]
            for change in outcome.changed[:ROWS_SHOWN]
        ],
        "removed": [cells(row) for row in outcome.removed[:ROWS_SHOWN]],
    }


def mapping_report(part: Part) -> dict[str, Any]:
    header = part.header
    below = islice(part.grid.rows, header.index + 1, None)
    first_rows = list(islice((row for row in below if tidy("".join(row))), SAMPLES))
    return {
        "source": part.use.source,
        "table": part.use.table,
        "header_row": header.index + 1,
        "names": [shortened(name) for name in header.names],
        "positions": dict(header.positions),
        "samples": [
            [shortened(row[at], 30) for row in first_rows if at < len(row) and tidy(row[at])]
            for at in range(len(header.names))
        ],
    }


def fault_report(faults: Sequence[Fault]) -> dict[str, Any]:
    return {
        "faults": [fault.to_json() for fault in faults],
        "questions": list(dict.fromkeys(fault.option for fault in faults if fault.option)),
    }


def totals(report: dict[str, Any]) -> dict[str, Any]:
    return {table["table"]: table["counts"] for table in report.get("tables", ())}
