from django.urls import path

from timetables import views

urlpatterns = [
    path("data/timetables/<int:pk>/overview/", views.overview, name="timetable"),
    path("data/timetables/<int:pk>/workbook/", views.workbook, name="timetable-workbook"),
    path("data/timetables/<int:pk>/feed/", views.original_feed, name="timetable-feed"),
]
