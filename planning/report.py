"""A plan as one HTML file that needs no server and no network."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from depots.maps import map_data
from planning.chart import chart_data
from planning.figures import figure_rows
from planning.outcomes import Outcome
from planning.planners.inputs import Inputs, format_settings
from planning.planners.interface import Planner
from sheets.cells import format_cell
from sheets.tables import Column, Kind, Row, Table
from sheets.text import Text

CHART_ASSETS = ("planning/plan.css", "planning/time_chart.js")
MOST_ROWS_SHOWN = 2000
YES_OR_NO = {"true": Text("Yes"), "false": Text("No")}


def report_html(
    planner: Planner[Any],
    inputs: Inputs,
    case: Any,
    outcome: Outcome,
    title: str,
    first_day: date | None,
) -> str:
    results, summary = outcome.results, outcome.summary
    assets = ["vendor/bootstrap/bootstrap.min.css", "site/site.css", *picture_assets(planner)]
    context = {
        "title": title,
        "planner": planner,
        "summary": summary,
        "figures": figure_rows(planner, summary.verdict.figures, summary.bound),
        "picture": picture_html(planner, case, outcome),
        "chart": chart_data(planner.duties(case, results), first_day, summary.verdict),
        "settings": setting_rows(planner, format_settings(planner.settings, inputs.settings)),
        "tables": [
            shown_table(sheet.table, sheet.rows[:MOST_ROWS_SHOWN]) | {"total": len(sheet)}
            for sheet in results.values()
            if sheet.rows
        ],
        "styles": [_inline(name) for name in assets if name.endswith(".css")],
        "scripts": [_inline(name) for name in assets if name.endswith(".js")],
    }
    return render_to_string("planning/report.html", context)


def picture_assets(planner: Planner[Any]) -> tuple[str, ...]:
    return (*CHART_ASSETS, *planner.picture_assets)


def picture_html(
    planner: Planner[Any], case: Any, outcome: Outcome, tiles: bool = False
) -> SafeString:
    context: dict[str, Any] = {"planner": planner, "figures": outcome.summary.verdict.figures}
    context |= planner.picture(case, outcome.results)
    if tiles and "map" in context:
        context["map"] = map_data(**context["map"])
    return mark_safe(render_to_string(planner.picture_template, context))


def in_words(column: Column, written: str) -> str | Text:
    words = YES_OR_NO if column.kind is Kind.BOOLEAN else column.choices
    return words.get(written, written)


def setting_rows(planner: Planner[Any], written: dict[str, str]) -> list[dict[str, Any]]:
    rows = []
    for setting in planner.settings:
        default = format_cell(setting, setting.default)
        value = written.get(setting.name, default)
        shown = in_words(setting, value)
        rows.append({"setting": setting, "value": shown, "changed": value != default})
    return rows


def shown_table(table: Table, rows: Iterable[Row]) -> dict[str, Any]:
    """For `planning/parts/table.html`. Columns that are blank in all of these rows are left out."""
    rows = list(rows)
    columns = [c for c in table.columns if any(row[c.name] not in (None, "", ()) for row in rows)]
    return {
        "title": table.title,
        "columns": [(c.label, c.kind in (Kind.INTEGER, Kind.NUMBER)) for c in columns],
        "rows": [[(c, row[c.name]) for c in columns] for row in rows],
    }


def _inline(name: str) -> SafeString:
    """Our own files, so they are trusted."""
    return mark_safe((settings.STATIC_SOURCE / name).read_text(encoding="utf-8"))
