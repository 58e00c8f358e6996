"""Two versions side by side."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from companies.actors import Refusal
from planning.contents import contents_of
from planning.differences import CellChange, TableChanges, table_changes
from planning.figures import FigureRow, figure_rows
from planning.models import Version
from planning.moves import JobChange, job_changes
from planning.planners.inputs import format_settings


@dataclass(frozen=True)
class Comparison:
    before: Version
    after: Version
    figures: list[FigureRow]
    settings: list[CellChange]
    tables: list[TableChanges]
    jobs: list[JobChange]


def compare(before: Version, after: Version) -> Comparison:
    if before.plan.kind != after.plan.kind:
        raise Refusal(_("Only plans of the same kind can be compared."))
    old, new = contents_of(before), contents_of(after)
    planner = new.planner
    was, now = (format_settings(planner.settings, each.inputs.settings) for each in (old, new))
    return Comparison(
        before,
        after,
        figure_rows(planner, after.figures, after.bound, before.figures),
        [
            CellChange(setting, was[setting.name], now[setting.name])
            for setting in planner.settings
            if was[setting.name] != now[setting.name]
        ],
        table_changes(old.inputs.sheets, new.inputs.sheets),
        job_changes(old.duties, new.duties, planner.vehicles_are_named),
    )
