from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest


@require_safe
def start(request: CompanyRequest) -> HttpResponse:
    memberships = request.user.memberships.select_related("company").order_by("company__name")
    if len(memberships) == 1:
        return redirect(memberships[0].company)
    return render(request, "companies/choose.html", {"memberships": memberships})
