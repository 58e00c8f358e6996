from django.urls import path

from fleet.maintenance import views

urlpatterns = [
    path("maintenance/", views.due, name="maintenance-due"),
    path("defects/", views.request_list, name="maintenance-requests"),
    path("defects/new/", views.report, name="maintenance-report"),
    path("defects/<int:pk>/", views.request_page, name="maintenance-request"),
    path("defects/<int:pk>/<slug:name>/", views.take_step, name="maintenance-step"),
]
