from typing import Any

from django.db.models import Count, Max, Min
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from companies import storage
from companies.access import CompanyRequest, needs
from companies.models import Role
from companies.ordering import in_natural_order
from companies.paging import page_of
from sheets.cells import format_cell
from sheets.tables import Column, Kind
from sheets.writing import write_csv
from smartcard.forms import PeriodForm
from smartcard.models import RouteDay
from smartcard.network import Network
from smartcard.stored import days_with_taps, stored_days
from timetables.models import Route

TABS = {
    "riders": gettext_lazy("By hour and stop"),
    "load": gettext_lazy("Load"),
    "flows": gettext_lazy("Origins and destinations"),
    "runs": gettext_lazy("Time and distance"),
}
ROWS_SHOWN = 300


@needs(Role.VIEWER)
@require_safe
def route_list(request: CompanyRequest) -> HttpResponse:
    tapped = RouteDay.objects.filter(route__in=Route.objects.values("code"))
    summaries = tapped.values("route").annotate(
        days=Count("day__date", distinct=True), first=Min("day__date"), last=Max("day__date")
    )
    page = page_of(request, in_natural_order(summaries, "route"), 100)
    routes = {r.code: r for r in Route.objects.filter(code__in=[row["route"] for row in page])}
    rows = [(routes[row["route"]], row) for row in page]
    return render(request, "smartcard/routes.html", {"page": page, "rows": rows})


@needs(Role.VIEWER)
@require_safe
def route_detail(request: CompanyRequest, pk: int, tab: str) -> HttpResponse:
    from smartcard import ridership
    from smartcard.runs import rebuild

    route = get_object_or_404(Route.objects, pk=pk)
    if tab not in TABS:
        raise Http404
    context: dict[str, Any] = {"route": route, "tab": tab, "tabs": TABS}
    if not (available := days_with_taps(route.code)):
        return render(request, "smartcard/ridership.html", context)

    asked = request.GET.copy()
    if tab == "runs" and asked.get("day", "").isalpha():  # One day's runs, and never a mean.
        del asked["day"]
    form = PeriodForm(asked, days=available, pools=tab != "runs")
    form.is_valid()  # A faulty field says so, and is left at its default.
    calls = route.stops.order_by("sequence").values_list("place__code", "place__name")
    network = Network({route.code: [code for code, _name in calls]}, {})
    stored = stored_days(route.code, form.days()).values()
    rebuilt = (rebuild(day.rides, network, route.code, day.measured) for day in stored)
    context |= {"form": form, "days": form.days()}
    if not (days := [runs for runs in rebuilt if runs]):
        return render(request, "smartcard/ridership.html", context)

    draw = {
        "riders": ridership.by_hour_and_stop,
        "load": ridership.load_profile,
        "flows": ridership.origins_and_destinations,
        "runs": ridership.time_and_distance,
    }[tab]
    hours = ridership.hours_of(days)
    hours = form.hours(ridership.busiest_hours(days[-1]) if tab == "runs" else hours)
    view = draw(days, [name or code for code, name in calls], hours)
    if "csv" in request.GET:
        return storage.download(write_csv(view.sheet), f"{route.code}-{view.sheet.table.name}.csv")
    form.fields["start"].widget.attrs["placeholder"] = hours[0]
    form.fields["end"].widget.attrs["placeholder"] = hours[1]
    columns = view.sheet.table.columns
    context |= {
        "view": view,
        "columns": [(column.label, _is_number(column)) for column in columns],
        "rows": [
            [(_shown(column, row[column.name]), _is_number(column)) for column in columns]
            for row in view.sheet.rows[:ROWS_SHOWN]
        ],
        "totals": ridership.totals(days),
        "simulated": RouteDay.objects.filter(
            route=route.code, day__date__in=form.days(), day__batch__simulated=True
        ).exists(),
    }
    return render(request, "smartcard/ridership.html", context)


def _is_number(column: Column) -> bool:
    return column.kind in (Kind.INTEGER, Kind.NUMBER)


def _shown(column: Column, value: Any) -> str:
    if column.kind is Kind.BOOLEAN:
        return _("Yes") if value else ""
    return f"{value:,.1f}" if column.kind is Kind.NUMBER else format_cell(column, value)
