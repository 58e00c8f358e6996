from django.urls import path

from planning.planners.rolling_stock import views

urlpatterns = [
    path("confirm/", views.days_to_confirm, name="confirm-days"),
    path("confirm/<int:pk>/", views.confirm_day, name="confirm-day"),
    path("routings/build/", views.build, name="build-routings"),
]
