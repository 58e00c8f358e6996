from django.urls import path

from planning.planners.headways import views

urlpatterns = [path("versions/<int:pk>/trips/", views.become_trips, name="headways_trips")]
