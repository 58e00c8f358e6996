from django.urls import path

from companies.partners import views

urlpatterns = [
    path("partners/", views.partner_list, name="partners"),
    path("partners/new/", views.register_partner, name="register_partner"),
    path("partners/<int:pk>/", views.partner_detail, name="partner"),
    path("partners/<int:pk>/keys/new/", views.issue_key, name="issue_key"),
    path("tokens/", views.token_list, name="tokens"),
    path("keys/<int:pk>/revoke/", views.revoke_key, name="revoke_key"),
]
