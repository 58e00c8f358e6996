"""One row of a register as a form."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.dates import WEEKDAYS_ABBR

from companies.forms import CellField, DateTimePicker, lazy_text
from companies.models import Company
from registers.register import Register
from sheets.faults import Fault
from sheets.tables import Column, Kind, Row


class WeekdaysField(forms.TypedMultipleChoiceField):
    def __init__(self, column: Column) -> None:
        super().__init__(
            label=lazy_text(column.label),
            help_text=lazy_text(column.help) if column.help else "",
            required=column.required,
            initial=column.default,
            choices=list(WEEKDAYS_ABBR.items()),
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
        )

    def clean(self, value: Any) -> Any:
        return tuple(sorted(set(super().clean(value)))) or None


def field_for(company: Company, register: Register[Any], column: Column) -> forms.Field:
    if column.kind is Kind.WEEKDAYS:
        return WeekdaysField(column)
    if column.kind is Kind.DATETIME:
        return CellField(column, widget=DateTimePicker({"step": "any"}))
    field = CellField(column)
    if register.bindings[column.name].target:
        suggestions = register.url(company, "choices", column.name)
        field.widget.attrs |= {"data-suggest": suggestions, "autocomplete": "off"}
    return field


def show_faults(form: forms.BaseForm, faults: Iterable[Fault]) -> None:
    for fault in faults:
        form.add_error(fault.column if fault.column in form.fields else None, str(fault.problem))


class RowForm(forms.Form):
    """`row` is the stored row, if one is being changed."""

    # What the form showed, so that saving it leaves alone what a colleague changed meanwhile.
    as_shown = forms.JSONField(required=False, widget=forms.HiddenInput)

    def __init__(
        self, *args: Any, company: Company, register: Register[Any], row: Row | None, **kwargs: Any
    ) -> None:
        if row is not None:
            kwargs["initial"] = {**row, "as_shown": register.cells(row)}
        else:
            kwargs["initial"] = register.proposed(company) | (kwargs.get("initial") or {})
        super().__init__(*args, **kwargs)
        self.register, self.row = register, row
        for column in register.table.columns:
            self.fields[column.name] = field_for(company, register, column)

    def values(self) -> Row:
        """For `save_row`."""
        values = {name: self.cleaned_data[name] for name in self.register.bindings}
        shown = self.cleaned_data["as_shown"]
        if self.row is None or not isinstance(shown, dict):
            return values
        cells = self.register.cells(values)

        def is_as_shown(name: str) -> bool:
            was = str(shown.get(name))
            # A browser drops the line breaks of what it shows in a one-line field.
            return cells[name] == was or self.data.get(name) == was.replace("\n", "")

        return {name: value for name, value in values.items() if not is_as_shown(name)}
