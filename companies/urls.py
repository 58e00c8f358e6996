from django.urls import path

from companies.views import home

urlpatterns = [
    path("", home.home, name="home"),
    path("notices/", home.notices, name="notices"),
    path("admin/", home.to_admin, name="to_admin"),
]
