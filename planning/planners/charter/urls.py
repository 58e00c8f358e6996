from datetime import date

from django.urls import include, path, register_converter

from planning.planners.charter.terms import YEARS
from planning.planners.charter.views import calendar, days, decisions, requests


class DayConverter:
    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, written: str) -> date:
        day = date.fromisoformat(written)
        if day.year not in YEARS:
            raise ValueError(written)
        return day

    def to_url(self, day: date | str) -> str:
        return str(day)


register_converter(DayConverter, "charter_day")

of_a_request = [
    path("", requests.detail, name="charter_request"),
    path("change/", requests.change, name="change_charter_request"),
    path("accept/", decisions.accept, name="accept_charter_request"),
    path("decline/", decisions.decline, name="decline_charter_request"),
    path("cancel/", decisions.cancel, name="cancel_charter_request"),
]

of_a_day = [
    path("", days.board, name="charter_day"),
    path("accept/", days.accept_all, name="accept_charter_day"),
    path("update/", days.update, name="update_charter_day"),
    path("breakdown/", days.breakdown, name="charter_breakdown"),
]

urlpatterns = [
    path("charter/requests/", requests.request_list, name="charter_requests"),
    path("charter/requests/new/", requests.new, name="new_charter_request"),
    path("charter/requests/undated/", decisions.date_undated, name="date_charter_requests"),
    path("charter/requests/legs/<int:pk>/", requests.of_leg, name="charter_leg"),
    path("charter/requests/<int:pk>/", include(of_a_request)),
    path("charter/calendar/", calendar.month, name="charter_calendar"),
    path("charter/calendar/<charter_day:day>/", include(of_a_day)),
]
