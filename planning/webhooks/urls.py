from django.urls import path

from planning.webhooks import views

urlpatterns = [
    path("webhooks/", views.webhook_list, name="webhooks"),
    path("webhooks/new/", views.add_webhook, name="add_webhook"),
    path("webhooks/<int:pk>/", views.delivery_log, name="webhook"),
    path("webhooks/<int:pk>/edit/", views.change_webhook, name="change_webhook"),
    path("webhooks/<int:pk>/secret/", views.replace_secret, name="replace_webhook_secret"),
    path("webhooks/<int:pk>/delete/", views.delete_webhook, name="delete_webhook"),
    path("webhooks/deliveries/<int:pk>/resend/", views.resend, name="resend_delivery"),
]
