from django.urls import include, path, re_path

from api import views
from api.partners import changes, plans
from api.staff import data, editing, imports, kinds, review, runs, taps, versions

app_name = "api"

# In the order in which the document lists them.
_modules = (plans, changes, kinds, runs, versions, editing, review, taps, imports, data)

urlpatterns = [
    path("v1/schema/", views.schema, name="schema"),
    path("v1/docs/", views.docs, name="docs"),
    *(path("v1/", include(module.urlpatterns)) for module in _modules),
    re_path(r"^(?P<rest>[\s\S]*)$", views.unknown_address, name="unknown"),
]
