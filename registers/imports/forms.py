from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from companies.forms import CellField, lazy_text
from registers.catalogue import REGISTERS
from registers.imports.choices import Choices, Use
from registers.register import Register
from sheets.options import READING_SETTINGS


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV, xlsx, xls or ods, a zip of several, or a GTFS feed."),
    )


class ChoicesForm(forms.Form):
    """Everything that can be decided about a file, with the answers that its report used."""

    def __init__(
        self,
        *args: Any,
        report: Mapping[str, Any],
        choices: Choices,
        registers: Mapping[str, Register[Any]],
    ) -> None:
        super().__init__(*args)
        self.report, self.earlier = report, choices
        self.tables = sorted(((n, str(r.table.title)) for n, r in registers.items()), key=_title)
        for setting in READING_SETTINGS:
            initial = report.get("options", {}).get(setting.name)
            self.fields[setting.name] = CellField(setting, initial=initial)
        for parent in report.get("parents", ()):
            parents = REGISTERS[parent["table"]]
            self.fields[f"parent-{parents.name}"] = CellField(
                parents.table.column(parents.table.key[0]),
                label=capfirst(parents.model._meta.verbose_name),
                initial=parent["name"],
                help_text=_("This one will be added.")
                if parent["is_new"]
                else _("This one exists, and will be updated. Give another name to keep it apart."),
            )
        for index, mapping in enumerate(report.get("mappings", ())):
            self._add_mapping(index, mapping)
        for source in range(len(report.get("sources", ()))):
            is_used = any(mapping["source"] == source for mapping in report["mappings"])
            self.fields[f"also-{source}"] = forms.ChoiceField(
                label=_("Also import it as") if is_used else _("Import as"),
                choices=[("", "—"), *self.tables],
                required=False,
            )

    def _add_mapping(self, index: int, mapping: Mapping[str, Any]) -> None:
        table = REGISTERS[mapping["table"]].table
        self.fields[f"table-{index}"] = forms.ChoiceField(
            label=_("Import as"),
            choices=[("", _("Do not import")), *self.tables],
            initial=table.name,
            required=False,
        )
        self.fields[f"header-{index}"] = forms.IntegerField(
            label=_("The header is in row"), min_value=1, initial=mapping["header_row"]
        )
        self.fields[f"replace-{index}"] = forms.BooleanField(
            label=_("Delete the stored rows that are not in the file"),
            initial=table.name in self.earlier.replace,
            required=False,
        )
        cells = [(at, _with_sample(mapping, at)) for at in range(len(mapping["names"]))]
        for column in table.columns:
            self.fields[f"column-{index}-{column.name}"] = forms.TypedChoiceField(
                label=lazy_text(column.label),
                choices=[("", _("Not in the file")), *cells],
                coerce=int,
                empty_value=None,
                initial=mapping["positions"].get(column.name),
                required=False,
            )

    def choices(self) -> Choices:
        answers = self.cleaned_data
        mappings = self.report.get("mappings", ())
        return Choices(
            # A file that could not be opened has shown nothing to decide on yet.
            uses=tuple(self._uses()) if self.report.get("sources") else self.earlier.uses,
            options={s.name: answers[s.name] for s in READING_SETTINGS if answers[s.name]},
            replace=tuple(
                mapping["table"]
                for index, mapping in enumerate(mappings)
                if answers[f"replace-{index}"] and answers[f"table-{index}"] == mapping["table"]
            ),
            parents={
                parent["table"]: answers[f"parent-{parent['table']}"]
                for parent in self.report.get("parents", ())
            },
        )

    def _uses(self) -> Iterator[Use]:
        answers = self.cleaned_data
        for index, mapping in enumerate(self.report["mappings"]):
            source, table = mapping["source"], answers[f"table-{index}"]
            header_row = answers[f"header-{index}"]
            columns = REGISTERS[mapping["table"]].bindings
            chosen = {name: answers[f"column-{index}-{name}"] for name in columns}
            positions = {name: at for name, at in chosen.items() if at is not None}
            if header_row != mapping["header_row"] and table:
                yield Use(source, table, header_row)
            elif table == mapping["table"]:
                yield Use(source, table, header_row, positions)
            elif table:
                yield Use(source, table)
        for source in range(len(self.report["sources"])):
            if table := answers[f"also-{source}"]:
                yield Use(source, table)


def cell_name(mapping: Mapping[str, Any], at: int) -> str:
    return str(mapping["names"][at] or gettext("Column %(number)s") % {"number": at + 1})


def _with_sample(mapping: Mapping[str, Any], at: int) -> str:
    name, samples = cell_name(mapping, at), mapping["samples"][at]
    return f"{name} ({samples[0]})" if samples else name


def _title(choice: tuple[str, str]) -> str:
    return choice[1]
