from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from companies.paging import page_of
from planning.planners.shuttle.downloads import roster_of
from planning.planners.shuttle.forms import PartnerForm
from planning.planners.shuttle.models import School
from planning.planners.shuttle.picture import departures_by_stop
from planning.planners.shuttle.planner import PLANNER
from planning.planners.shuttle.registers import SCHOOLS
from planning.planners.shuttle.schools import set_partner
from planning.views.finding import find_version


@needs(Role.VIEWER)
@require_safe
def stop_timetables(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    if version.plan.kind != PLANNER.kind:
        raise Http404
    roster, sought = roster_of(version), request.GET.get("stop", "").strip().casefold()
    case = roster.case
    stops = [
        (case.place_name(place), departures)
        for place, departures in departures_by_stop(roster).items()
        if sought in case.place_name(place).casefold() or sought == case.place_id(place).casefold()
    ]
    context = {"version": version, "origin": version.title, "page": page_of(request, stops, 200)}
    return render(request, "shuttle/stop_timetables.html", context)


@needs(Role.ADMINISTRATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def school_partner(request: CompanyRequest, pk: int) -> HttpResponse:
    school = get_object_or_404(School.objects, pk=pk)
    request.menu_path = back = SCHOOLS.url(request.company)
    form = PartnerForm(request.POST or None, school=school)
    if form.is_valid():
        set_partner(request.actor, school, form.cleaned_data["partner"])
        return redirect(back)
    title = _("Who speaks for %(school)s") % {"school": school}
    context = {"title": title, "form": form, "button": _("Save"), "back": back}
    return render(request, "site/form.html", context)
