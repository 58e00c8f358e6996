from django.urls import path

from smartcard.views import batches, ridership

urlpatterns = [
    path("taps/", batches.batch_list, name="tap_batches"),
    path("taps/import/", batches.upload, name="import_taps"),
    path("taps/settings/", batches.policy, name="card_policy"),
    path("taps/<int:pk>/", batches.batch_detail, name="tap_batch"),
    path("taps/<int:pk>/cancel/", batches.cancel, name="cancel_tap_batch"),
    path("taps/<int:pk>/delete/", batches.delete, name="delete_tap_batch"),
    path("ridership/", ridership.route_list, name="ridership_routes"),
    path("ridership/<int:pk>/<slug:tab>/", ridership.route_detail, name="ridership"),
]
