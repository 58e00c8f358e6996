from tests.plans import SMALL
from tests.registers.rows import book, sheet
from timetables.storing import store_timetable


def as_shown(page, **answers):
    """A page's form as a browser would send it back."""
    values = {field.name: field.value() for field in page.context["form"]} | answers
    return {name: v for name, v in values.items() if v is not None and v is not False}


def stored_timetable(actor, name):
    tables = book(*(sheet(table, *text.splitlines()) for table, text in SMALL.items()))
    return store_timetable(actor, name, tables).timetable
