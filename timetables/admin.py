from django.contrib import admin

from companies.admin_site.base import CompanyAdmin
from timetables.models import StoredFeed


@admin.register(StoredFeed)
class StoredFeedAdmin(CompanyAdmin[StoredFeed]):
    list_display = ["timetable", "agency", "time_zone"]
    fields = ["timetable", "agency", "time_zone"]
    search_fields = ["agency", "timetable__name"]
    secret_fields = ("file",)
