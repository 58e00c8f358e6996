"""The site at /admin/. `CompanyMiddleware` has put the chosen company in scope before it runs."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import Group
from django.contrib.auth.views import LogoutView, redirect_to_login
from django.core.exceptions import BadRequest, ImproperlyConfigured, PermissionDenied
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.decorators import method_decorator
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext_lazy as _

from companies.actors import Refusal
from companies.admin_site.base import CompanyAdmin, show_problem
from companies.models import AuditEvent, CompanyOwned
from sheets.faults import BadInput

# `view_on_site` would look up any company's row by its id, and tell its address.
UNSERVED = ("view_on_site", "password_change_done")
FIRST_APP = "planning"
RECENT_ACTIONS = 10


class SuperusersOnly(admin.ModelAdmin[Any]):
    """Laid over every admin that knows no company, such as the queue's."""

    def has_module_permission(self, request: Any) -> bool:
        return request.user.is_superuser and super().has_module_permission(request)

    def has_view_permission(self, request: Any, obj: Any = None) -> bool:
        return request.user.is_superuser and super().has_view_permission(request, obj)

    def has_add_permission(self, request: Any) -> bool:
        return request.user.is_superuser and super().has_add_permission(request)

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return request.user.is_superuser and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: Any, obj: Any = None) -> bool:
        return request.user.is_superuser and super().has_delete_permission(request, obj)

    def get_urls(self) -> list[Any]:
        return [url for url in super().get_urls() if url.name]

    def get_object(self, request: Any, object_id: str, from_field: Any = None) -> Any:
        if not request.user.is_superuser:
            raise PermissionDenied  # Before the answer can tell whether the row exists.
        return super().get_object(request, object_id, from_field)


class CompanySite(admin.AdminSite):
    site_title = site_header = _("Baecha admin")
    index_title = _("All records")
    empty_value_display = "—"
    final_catch_all_view = False
    enable_nav_sidebar = False  # The lists need its width more.

    def register(self, model_or_iterable: Any, admin_class: Any = None, **options: Any) -> None:
        admin_class = admin_class or admin.ModelAdmin
        one = isinstance(model_or_iterable, models.base.ModelBase)
        for model in [model_or_iterable] if one else model_or_iterable:
            if issubclass(admin_class, CompanyAdmin):
                super().register(model, admin_class, **options)
            elif issubclass(model, CompanyOwned):
                raise ImproperlyConfigured(f"The admin of {model} must extend CompanyAdmin.")
            elif model is not Group:  # Roles come from memberships, so groups would do nothing.
                bases = (SuperusersOnly,) + (admin_class,) * (admin_class is not admin.ModelAdmin)
                super().register(model, type(admin_class.__name__, bases, {}), **options)

    def get_urls(self) -> list[Any]:
        return [url for url in super().get_urls() if getattr(url, "name", "") not in UNSERVED]

    def has_permission(self, request: Any) -> bool:
        return request.user.is_active and (hasattr(request, "actor") or request.user.is_superuser)

    def admin_view(self, view: Callable[..., Any], cacheable: bool = False) -> Any:
        @wraps(view)
        def showing_refusals(request: Any, *args: Any, **kwargs: Any) -> Any:
            if "%00" in request.get_full_path():
                raise BadRequest("PostgreSQL cannot search for a null character.")
            try:
                _check_same_company(request)
                return view(request, *args, **kwargs)
            except (Refusal, BadInput) as problem:
                show_problem(request, problem)
                return redirect(
                    request.get_full_path() if request.method == "POST" else "admin:index"
                )

        return super().admin_view(showing_refusals, cacheable)

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is one way to sign in, so that wrong passwords are slowed in one place."""
        if not request.user.is_authenticated:
            return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
        if self.has_permission(request):
            return redirect("admin:index")
        messages.info(request, _("The admin is for the members of a company."))
        return redirect("start")

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return LogoutView.as_view()(request)

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("password_change")

    def each_context(self, request: Any) -> dict[str, Any]:
        context = super().each_context(request)
        if hasattr(request, "actor"):
            others = request.user.memberships.exclude(company=request.company)
            context["other_memberships"] = others.select_related("company").order_by("company")
            context["site_url"] = request.company.get_absolute_url()
        return context

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> Any:
        """Lazy, because every page asks for it and only the indexes show it."""
        by_name = partial(super().get_app_list, request, app_label)
        return SimpleLazyObject(
            lambda: sorted(by_name(), key=lambda a: a["app_label"] != FIRST_APP)
        )

    def get_log_entries(self, request: Any) -> Any:
        """Recent actions come from the company's audit log. Django's own knows no companies."""
        if not hasattr(request, "actor"):
            return []
        own = AuditEvent.objects.filter(user=request.user).defer("before", "after")
        return own[:RECENT_ACTIONS]


def _check_same_company(request: Any) -> None:
    """A form opened for one company must not be saved to the one chosen since in another tab."""
    meant = request.POST.get("_company")
    if meant and hasattr(request, "actor") and meant != request.company.slug:
        raise Refusal(
            _("That form was for another company, and you are now in %(company)s. Nothing changed.")
            % {"company": request.company}
        )
