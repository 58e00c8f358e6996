"""The pages that belong to a person rather than to one company."""

from django.contrib.auth import views as auth
from django.urls import path

from companies.views import account, start

urlpatterns = [
    path("", start.start, name="start"),
    path("accounts/login/", auth.LoginView.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/password/", account.change_password, name="password_change"),
]
