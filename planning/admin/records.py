"""The records around a version. They are only read here."""

from typing import Any

from django.contrib import admin
from django.db.models import Count
from django.utils.translation import gettext_lazy as _

from companies.admin_site.base import CompanyAdmin, CompanyInline, admin_url
from planning.admin.columns import headline_figures, kind_filter, state_tag
from planning.models import Booking, Comment, DayInForce, Plan, Run, Upload, Version
from planning.sharing.rules import title_of


class VersionInline(CompanyInline[Version]):
    model = Version
    fields = readonly_fields = ("review", "quality", "headlines", "author", "created_at", "note")
    review, headlines = staticmethod(state_tag), staticmethod(headline_figures)

    def get_queryset(self, request: Any) -> Any:
        return (
            super()
            .get_queryset(request)
            .select_related("plan", "author", "company")
            .defer("findings")
        )


@admin.register(Plan)
class PlanAdmin(CompanyAdmin[Plan]):
    list_display = ["__str__", "scope", "first_day", "last_day", "version_count"]
    list_filter = [kind_filter("kind"), "scope"]
    search_fields = ["scope", "kind"]
    date_hierarchy = "first_day"
    ordering = ["-first_day", "-id"]
    fields = ["scope", "first_day", "last_day"]
    inlines = [VersionInline]

    def get_queryset(self, request: Any) -> Any:
        return super().get_queryset(request).annotate(version_count=Count("versions"))

    @admin.display(description=_("versions"), ordering="version_count")
    def version_count(self, plan: Any) -> int:
        return int(plan.version_count)

    def buttons_for(self, request: Any, row: Plan | None) -> list[tuple[object, str]]:
        offered = request.actor.may_plan and row is None
        return [(_("New plan"), admin_url(Run, "start"))] if offered else []


@admin.register(Upload)
class UploadAdmin(CompanyAdmin[Upload]):
    fields = list_display = ("name", "kind", "author", "created_at")
    list_filter = [kind_filter("kind"), "created_at", "author"]
    search_fields = ["name"]
    wordings = {"kind": title_of}


@admin.register(Comment)
class CommentAdmin(CompanyAdmin[Comment]):
    list_display = ["__str__", "version", "author", "created_at"]
    list_filter = ["created_at", "author"]
    search_fields = ["body"]
    ordering = ["-id"]

    def get_queryset(self, request: Any) -> Any:
        return (
            super()
            .get_queryset(request)
            .select_related("version__plan", "author")
            .defer("version__findings")
        )


@admin.register(DayInForce)
class DayInForceAdmin(CompanyAdmin[DayInForce]):
    list_display = ["day", "version"]
    list_filter = [kind_filter("kind"), "scope"]
    search_fields = ["scope", "version__note"]
    date_hierarchy = "day"
    wordings = {"kind": title_of}

    def get_queryset(self, request: Any) -> Any:
        return (
            super().get_queryset(request).select_related("version__plan").defer("version__findings")
        )


@admin.register(Booking)
class BookingAdmin(CompanyAdmin[Booking]):
    list_display = ["bus_id", "starts", "ends", "version"]
    list_filter = [kind_filter("day__kind")]
    search_fields = ["bus_id"]
    date_hierarchy = "starts"
    ordering = ["-starts", "bus_id"]

    def get_queryset(self, request: Any) -> Any:
        bookings = super().get_queryset(request).select_related("day__version__plan")
        return bookings.defer("day__version__findings")

    @admin.display(description=_("version"))
    def version(self, booking: Booking) -> Version:
        return booking.day.version
