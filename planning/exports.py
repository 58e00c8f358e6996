"""What a version downloads as."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

from django.utils.text import slugify

from companies.storage import fetch
from planning.contents import contents_of
from planning.desks import Download, get_desk
from planning.figures import figure_rows
from planning.models import Version
from planning.outcomes import Outcome
from planning.planners.inputs import settings_sheet
from planning.report import report_html
from sheets.tables import Column, Kind, Sheet, Table
from sheets.text import NO_TEXT, Text
from sheets.writing import write_csv, write_workbook

FIGURES = Table(
    "figures",
    Text("Figures"),
    (
        Column("figure", Kind.TEXT, Text("Figure")),
        Column("value", Kind.NUMBER, Text("Value")),
        Column("bound", Kind.NUMBER, Text("Bound")),
    ),
)
UNCOVERED = Table(
    "uncovered",
    Text("Not covered"),
    (Column("id", Kind.ID, Text("Id")), Column("reason", Kind.TEXT, Text("Reason"))),
)


@dataclass(frozen=True, kw_only=True)
class ConditionalDownload(Download):
    """One that cannot be made of every version."""

    find_obstacle: Callable[[Version], Text]  # Blank if there is none. Quick, since pages ask.
    version: Version | None = None

    @cached_property
    def obstacle(self) -> Text:
        return self.find_obstacle(self.version) if self.version else NO_TEXT


def downloads_of(version: Version) -> list[Download]:
    """Also those with an `obstacle`, which are not to be offered and refuse to be made."""
    desk = get_desk(version.plan.kind)
    tables = [
        Download(
            f"{table.name}.csv",
            Text("{table} (CSV)", table=table.title),
            partial(_table_csv, table.name),
        )
        for table in desk.planner.result_tables
    ]
    return [
        *tables,
        Download("plan.xlsx", Text("Workbook"), _workbook),
        Download("report.html", Text("Report to pass on (HTML)"), _report),
        *(
            replace(d, version=version) if isinstance(d, ConditionalDownload) else d
            for d in desk.downloads
        ),
        Download("inputs.zip", Text("Inputs and settings (zip)"), lambda v: fetch(v.inputs_file)),
    ]


def obstacles_of(version: Version) -> dict[str, str]:
    """Why each download that cannot be made cannot, by its name."""
    conditional = (d for d in downloads_of(version) if isinstance(d, ConditionalDownload))
    return {each.name: str(obstacle) for each in conditional if (obstacle := each.obstacle)}


def file_name(version: Version, download: Download) -> str:
    plan = version.plan
    scope = slugify(plan.scope, allow_unicode=True)[:40]
    parts = [plan.kind, scope, plan.first_day.isoformat(), f"v{version.number}", download.name]
    return "-".join(filter(None, parts))


def _table_csv(name: str, version: Version) -> bytes:
    return write_csv(contents_of(version).results[name])


def _workbook(version: Version) -> bytes:
    contents = contents_of(version)
    planner = contents.planner
    figures = [
        {"figure": str(row.figure.label), "value": row.value, "bound": row.bound}
        for row in figure_rows(planner, version.figures, version.bound)
    ]
    uncovered = [
        {"id": u.job_id, "reason": str(u.reason)} for u in version.summary.verdict.uncovered
    ]
    plan, *others = contents.results.values()
    rest = [*others, Sheet(UNCOVERED, uncovered), Sheet(FIGURES, figures)]
    settings = settings_sheet(planner.settings, contents.inputs.settings)
    return write_workbook([plan, *(sheet for sheet in rest if sheet.rows), settings])


def _report(version: Version) -> bytes:
    contents = contents_of(version)
    outcome = Outcome(contents.results, version.summary)
    title = version.title if version.is_approved else f"{version} ({version.get_state_display()})"
    first_day = version.plan.first_day
    return report_html(
        contents.planner, contents.inputs, contents.case, outcome, title, first_day
    ).encode()
