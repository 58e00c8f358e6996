from django.urls import path

from planning.planners.shuttle import views

urlpatterns = [
    path("schools/<int:pk>/partner/", views.school_partner, name="school_partner"),
    path("versions/<int:pk>/stop-timetables/", views.stop_timetables, name="stop_timetables"),
]
