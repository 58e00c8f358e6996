"""The tables that are read and written, their columns, and each kind's settings."""

from planning.planners import KINDS, get_planner
from registers.catalogue import REGISTERS
from sheets.cells import format_cell
from tests.releases.interface.facts import facts


def tables():
    found = {f"stored {name}": _table(each.table) for name, each in REGISTERS.items()}
    for kind in KINDS:
        planner = get_planner(kind)
        found[f"{kind} reads"] = {
            table.name: facts(required=table in planner.required_tables) for table in planner.tables
        }
        found |= {f"{kind} reads {table.name}": _table(table) for table in planner.tables}
        found |= {
            f"{kind} writes {table.name}": {c.name: {"kind": c.kind} for c in table.columns}
            for table in planner.result_tables
        }
    return found


def settings():
    return {
        kind: {each.name: _column(each) for each in get_planner(kind).settings} for kind in KINDS
    }


def _table(table):
    return {"": {"aliases": table.aliases}} | {each.name: _column(each) for each in table.columns}


def _column(column):
    return {"default": format_cell(column, column.default)} | facts(
        kind=column.kind,
        required=column.required,
        choices=list(column.choices),
        aliases=list(column.aliases),
    )
