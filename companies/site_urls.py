"""The pages that belong to a person rather than to one company."""

from django.contrib.auth import views as auth
from django.urls import path

from companies.views import account, joining, start

urlpatterns = [
    path("", start.start, name="start"),
    path("accounts/login/", auth.LoginView.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/profile/", account.profile, name="profile"),
    path("accounts/password/", account.change_password, name="password_change"),
    path("accounts/forgotten/", account.ask_for_reset, name="password_reset"),
    path(
        "accounts/reset/<uidb64>/<token>/",
        account.ResetPassword.as_view(),
        name="password_reset_confirm",
    ),
    path("join/<slug:token>/", joining.join, name="invitation"),
]
