from django.urls import include, path, re_path

from api import views
from api.partners import changes, charter, demand, places, plans
from api.staff import (
    data,
    dispatch,
    editing,
    imports,
    kinds,
    maintenance,
    review,
    runs,
    taps,
    versions,
)

app_name = "api"

# In the order in which the document lists them.
_modules = (
    *(places, charter, demand, plans, changes),
    *(kinds, runs, versions, editing, review, dispatch, maintenance, taps, imports, data),
)

urlpatterns = [
    path("v1/schema/", views.schema, name="schema"),
    path("v1/docs/", views.docs, name="docs"),
    *(path("v1/", include(module.urlpatterns)) for module in _modules),
    re_path(r"^(?P<rest>[\s\S]*)$", views.unknown_address, name="unknown"),
]
