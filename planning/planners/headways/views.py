from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from planning.planners.headways.forms import TripsForm
from planning.planners.headways.trips import make_trips
from planning.views.finding import find_version
from sheets.faults import BadInput, Fault
from timetables.days import running_dates


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def become_trips(request: CompanyRequest, pk: int) -> HttpResponse:
    version, company = find_version(request, pk), request.company
    plan = version.plan
    if plan.kind != "headways":
        raise Http404
    name = _("%(route)s from %(date)s, version %(number)s") % {
        "route": plan.scope,
        "date": plan.first_day.isoformat(),
        "number": version.number,
    }
    form = TripsForm(request.POST or None, company=company, initial={"name": name})
    faults: list[Fault] = []
    if form.is_valid():
        try:
            timetable = make_trips(request.actor, version, **form.cleaned_data)
        except BadInput as error:
            faults = error.faults
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            messages.success(
                request,
                _("“%(name)s” has the new trips. Now plan its blocks.") % {"name": timetable},
            )
            chosen = urlencode({"timetable": timetable.pk, "date": running_dates(timetable)[0]})
            return redirect(f"{company.url('new_plan', 'blocks')}?{chosen}")
    context = {
        "title": _("Use as the route's trips"),
        "lede": _("This makes a new timetable for the plan's days. Your others stay as they are."),
        "form": form,
        "faults": faults,
        "button": _("Make the trips"),
        "back": version.get_absolute_url(),
    }
    return render(request, "site/form.html", context)
