from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from companies.access import CompanyRequest, needs
from companies.middleware import ADMIN_COMPANY
from companies.models import Notice, Role
from companies.navigation import attention_for
from companies.paging import page_of


@needs(Role.VIEWER)
@require_safe
def home(request: CompanyRequest) -> HttpResponse:
    context = {"cards": attention_for(request.actor), "today": request.company.today()}
    return render(request, "companies/home.html", context)


@needs(Role.VIEWER)
@require_http_methods(["GET", "HEAD", "POST"])
def notices(request: CompanyRequest) -> HttpResponse:
    mine = Notice.objects.filter(recipient=request.user)
    if request.method == "POST":
        mine.filter(read_at=None).update(read_at=timezone.now())
        return redirect(request.path)
    return render(request, "companies/notices.html", {"page": page_of(request, mine)})


@needs(Role.VIEWER)
@require_safe
def to_admin(request: CompanyRequest) -> HttpResponse:
    request.session[ADMIN_COMPANY] = request.company.pk
    return redirect("admin:index")
