from django.urls import path

from companies.views import audit_log, home, people

urlpatterns = [
    path("", home.home, name="home"),
    path("notices/", home.notices, name="notices"),
    path("admin/", home.to_admin, name="to_admin"),
    path("settings/", people.company_settings, name="company_settings"),
    path("people/", people.member_list, name="members"),
    path("people/<int:pk>/", people.member_detail, name="member"),
    path("people/<int:pk>/remove/", people.remove_member, name="remove_member"),
    path("people/<int:pk>/password-link/", people.password_link, name="password_link"),
    path("people/invite/", people.invite, name="invite"),
    path("people/invitations/<int:pk>/revoke/", people.revoke_invitation, name="revoke_invitation"),
    path("audit/", audit_log.event_list, name="audit_log"),
    path("audit/export/", audit_log.export, name="audit_export"),
    path("audit/<int:pk>/", audit_log.event_detail, name="audit_event"),
]
