from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest
from companies.ordering import in_natural_order


@require_safe
def start(request: CompanyRequest) -> HttpResponse:
    memberships = in_natural_order(
        request.user.memberships.select_related("company"), "company__name"
    )
    if len(memberships) == 1:
        return redirect(memberships[0].company)
    return render(request, "companies/choose.html", {"memberships": memberships})
