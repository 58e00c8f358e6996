"""What the site's forms share: their look, and fields for dates and declared columns."""

from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from sheets.cells import BadCell, format_cell, parse_cell
from sheets.numbers import EITHER_MARK
from sheets.tables import Column, Kind

lazy_text = lazy(str, str)
"""Turns a Text into the lazy string that Django expects of a label."""


class StyledField(forms.BoundField):
    def build_widget_attrs(self, attrs: Any, widget: forms.Widget | None = None) -> Any:
        widget = widget or self.field.widget
        if isinstance(widget, forms.CheckboxInput):
            style = "form-check-input"
        elif isinstance(widget, forms.Select):
            style = "form-select"
        elif isinstance(widget, forms.RadioSelect):
            style = "choices"
        else:
            style = "form-control"
        classes = [widget.attrs.get("class"), style, "is-invalid" if self.errors else ""]
        styled = {**attrs, "class": " ".join(filter(None, classes))}
        return super().build_widget_attrs(styled, widget)


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = StyledField


class DatePicker(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class DateTimePicker(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%dT%H:%M")


class CellField(forms.Field):
    """A declared column or setting as a form field. It accepts what a file's cell may hold."""

    def __init__(self, column: Column, **options: Any) -> None:
        self.column = column
        defaults = {
            "label": lazy_text(column.label),
            "help_text": lazy_text(column.help) if column.help else "",
            "required": column.required and column.kind is not Kind.BOOLEAN,
            "initial": column.default,
            "widget": self._widget(),
        }
        super().__init__(**defaults | options)

    def _widget(self) -> forms.Widget:
        column = self.column
        if column.kind is Kind.BOOLEAN:
            return forms.CheckboxInput()
        if column.choices and column.kind is not Kind.IDS:
            blank = [("", "—")] if column.default is None else []
            choices = [(value, lazy_text(label)) for value, label in column.choices.items()]
            return forms.Select(choices=[*blank, *choices])
        if column.kind is Kind.DATE:
            return DatePicker()
        return forms.TextInput({"placeholder": "HH:MM"} if column.kind is Kind.TIME else {})

    def prepare_value(self, value: Any) -> Any:
        if value is None or isinstance(value, str | bool):
            return value
        return format_cell(self.column, value)

    def to_python(self, value: Any) -> Any:
        if isinstance(value, bool):
            return value
        if self.column.kind is Kind.NUMBER:
            _refuse_doubtful((value or "").strip())
        try:
            return parse_cell(self.column, value or "")
        except BadCell as error:
            raise forms.ValidationError(str(error.problem)) from None


def _refuse_doubtful(typed: str) -> None:
    """9.125 is taken as it is shown, but whoever types 9.500 may well mean thousands."""
    if (found := EITHER_MARK.fullmatch(typed)) and (found[1] == "," or typed.endswith("0")):
        fraction = f"{float(typed.replace(',', '.')):g}"
        words = {"whole": typed.replace(found[1], ""), "fraction": fraction}
        raise forms.ValidationError(_("Write this as %(whole)s or as %(fraction)s.") % words)
