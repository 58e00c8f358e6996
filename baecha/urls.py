from importlib.util import find_spec

from django.apps import apps
from django.contrib import admin
from django.urls import include, path

from baecha.health import healthz

handler500 = "baecha.errors.server_error"

OUR_PACKAGES = ("companies", "registers", "depots", "fleet", "timetables", "smartcard", "planning")

# Each of our apps lists its pages in its own `urls`, and all of them belong to one company.
company_pages = [
    path("", include(f"{app.name}.urls"))
    for app in apps.get_app_configs()
    if app.name.partition(".")[0] in OUR_PACKAGES and find_spec(f"{app.name}.urls")
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("companies.site_urls")),
    path("admin/", admin.site.urls),
    path("api/", include("api.urls")),
    path("c/<slug:company>/", include(company_pages)),
]
