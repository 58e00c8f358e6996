from registers.catalogue import REGISTERS
from sheets.cells import parse_cell
from sheets.tables import Sheet


def sheet(name, *lines):
    """`sheet("places", "place_id,name", "A,Central")`"""
    table = REGISTERS[name].table
    header, *records = (line.split(",") for line in lines)
    rows = [
        table.row(**{n: parse_cell(table.column(n), c) for n, c in zip(header, cells, strict=True)})
        for cells in records
    ]
    return Sheet(table, rows)


def book(*sheets):
    return {one.table.name: one for one in sheets}


def places(*codes):
    return sheet("places", "place_id", *codes)
