from django.urls import path

from depots.workshops import views

urlpatterns = [path("workshops/", views.calendar, name="workshops")]
