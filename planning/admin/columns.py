"""What the lists of plans, runs and versions share."""

from typing import Any

from django.contrib import admin
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from planning.figures import figure_rows
from planning.models import Version
from planning.planners import KINDS, get_planner


def kind_filter(field_path: str) -> type[admin.SimpleListFilter]:
    class KindFilter(admin.SimpleListFilter):
        title = _("kind")
        parameter_name = "kind"

        def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, str]]:
            return [(kind, str(get_planner(kind).title)) for kind in KINDS]

        def queryset(self, request: Any, queryset: Any) -> Any:
            return queryset.filter(**{field_path: self.value()}) if self.value() else queryset

    return KindFilter


@admin.display(description=_("figures"))
def headline_figures(version: Version) -> str:
    rows = figure_rows(version.plan.planner, version.figures)
    return " · ".join(f"{row.figure.label} {row.shown}" for row in rows if row.figure.headline)


@admin.display(description=_("state"), ordering="state")
def state_tag(version: Version) -> str:
    return format_html(
        '<span class="tag tag-{}">{}</span>', version.state, version.get_state_display()
    )
