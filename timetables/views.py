from typing import Any

from django.db.models import Count, Max, Min
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.dates import WEEKDAYS_ABBR
from django.views.decorators.http import require_safe

from companies import storage
from companies.access import CompanyRequest, needs
from companies.models import Role
from depots.ground import ground_for
from registers.finding import filtered_url
from sheets.exact import format_time
from sheets.ordering import natural_key
from sheets.text import Text
from sheets.writing import write_workbook
from timetables.days import dates_by_service, is_dated
from timetables.models import StoredFeed, Timetable
from timetables.registers import CALENDARS, PERIODS, ROUTES, TIMETABLES, TRIPS

MOST_DAY_TYPES_SHOWN = 40


@needs(Role.VIEWER)
@require_safe
def overview(request: CompanyRequest, pk: int) -> HttpResponse:
    timetable, company = get_object_or_404(Timetable, pk=pk), request.company
    feed = StoredFeed.objects.filter(timetable=timetable).defer("places", "routes", "links").first()
    day_types, routes = _day_types(timetable), _routes(request, timetable)
    context = {
        "timetable": timetable,
        "feed": feed,
        "warnings": [Text.from_json(warning) for warning in feed.warnings] if feed else [],
        "parts": [
            {
                "title": register.table.title,
                "count": register.records(company).count(),
                "url": register.url(company),
            }
            for register in (TRIPS.of(timetable), PERIODS.of(timetable), CALENDARS.of(timetable))
        ],
        "is_dated": is_dated(timetable),
        "day_types": day_types[:MOST_DAY_TYPES_SHOWN],
        "more_day_types": len(day_types[MOST_DAY_TYPES_SHOWN:]),
        "routes": routes,
        "urls": {
            "list": TIMETABLES.url(company),
            "edit": TIMETABLES.url(company, "edit", pk),
            "import": TRIPS.of(timetable).url(company, "import"),
            "add_period": PERIODS.of(timetable).url(company, "add"),
            "add_calendar": CALENDARS.of(timetable).url(company, "add"),
        },
    }
    return render(request, "timetables/overview.html", context)


@needs(Role.VIEWER)
@require_safe
def workbook(request: CompanyRequest, pk: int) -> HttpResponse:
    """Everything that an empty company would need to have this timetable."""
    timetable, company = get_object_or_404(Timetable, pk=pk), request.company
    sheets = [register.of(timetable).sheet(company) for register in (TRIPS, PERIODS, CALENDARS)]
    sheets.append(ROUTES.sheet(company, pk__in=timetable.trips.values("route")))
    sheets.append(ground_for(company, sheets)["places"])
    filled = [sheet for sheet in sheets if sheet.rows] or sheets[:1]
    return storage.download(write_workbook(filled), f"{timetable.name}.xlsx")


@needs(Role.VIEWER)
@require_safe
def original_feed(request: CompanyRequest, pk: int) -> HttpResponse:
    feed = get_object_or_404(StoredFeed, timetable=pk)
    return storage.download(storage.fetch(feed.file), f"{feed.timetable.name}.zip")


def _day_types(timetable: Timetable) -> list[dict[str, Any]]:
    """Each set of dates with the same trips, the commonest first."""
    trips = dict(timetable.trips.values_list("calendar__code").annotate(Count("pk")))
    today = timetable.company.today()
    groups = sorted(dates_by_service(timetable).items(), key=lambda group: -len(group[1]))
    return [
        {
            "weekdays": [WEEKDAYS_ABBR[n] for n in sorted({day.weekday() for day in days})],
            "first": days[0],
            "last": days[-1],
            "next": next((day for day in days if day >= today), days[-1]),
            "dates": len(days),
            "trips": sum(trips.get(name, 0) for name in (None, *calendars)),
            "calendars": sorted(calendars, key=natural_key),
        }
        for calendars, days in groups
    ]


def _routes(request: CompanyRequest, timetable: Timetable) -> list[dict[str, Any]]:
    routes = timetable.trips.values_list("route__code", "route__name").annotate(
        Count("pk"), Min("departure"), Max("departure")
    )
    slug = TRIPS.of(timetable).slug
    return [
        {
            "code": code,
            "name": name,
            "trips": trips,
            "first": format_time(first),
            "last": format_time(last),
            "url": filtered_url(request.company, slug, route_id=code),
        }
        for code, name, trips, first, last in sorted(routes, key=lambda r: natural_key(r[0]))
    ]
