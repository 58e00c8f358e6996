"""The admin's base classes, through an admin made for these tests."""

import pytest
from django import forms
from django.contrib import admin
from django.core.exceptions import ImproperlyConfigured
from django.urls import path

import baecha.urls
from companies import audit
from companies.actors import Refusal
from companies.admin_site.editable import EditableAdmin
from companies.admin_site.site import CompanySite
from companies.admin_site.steps import step
from companies.middleware import working_for
from companies.models import AuditEvent, Membership, Notice, Role, User
from sheets.faults import BadInput, Fault
from sheets.text import Text, verbatim

pytestmark = pytest.mark.urls(__name__)
LIST = "/admin/companies/notice/"


class PathForm(forms.Form):
    path = forms.CharField()


class NoticeAdmin(EditableAdmin):
    fields = ["recipient", "path"]
    list_display = ["path", "recipient"]
    list_filter = ["recipient", "recipient__email"]
    secret_fields = ("message",)

    def add_row(self, actor, values):
        notice = note(actor, **values)
        if not notice.path.startswith("/"):
            raise BadInput(Fault(Text("It must start with a slash."), column="path"))
        return notice

    def delete_row(self, actor, row):
        if row.path == "/kept":
            raise Refusal("This one stays.")
        row.delete()

    @step("Redirect", Role.APPROVER, form=PathForm)
    def lead_elsewhere(self, actor, notice, path):
        if path == notice.path:
            raise Refusal("It leads there already.")
        Notice.objects.filter(pk=notice.pk).update(path=path)
        audit.record(actor, "notice.redirected", notice)


site = CompanySite()
site.register(Notice, NoticeAdmin)
site.register(AuditEvent, type(admin.site.get_model_admin(AuditEvent)))
urlpatterns = [
    path("admin/", site.urls),
    *(url for url in baecha.urls.urlpatterns if str(url.pattern) != "admin/"),
]


def note(actor, path="/ours", recipient=None):
    with working_for(actor.company):
        notice = Notice.objects.create(
            company=actor.company,
            recipient=recipient or actor.user,
            message=verbatim(path).to_json(),
            path=path,
        )
        audit.record(actor, "notice.added", notice)
    return notice


def test_lists_filters_and_forms_offer_nothing_of_another_company(
    signed_in, planner, viewer, outsider
):
    note(planner), note(viewer), note(outsider, "/theirs")
    for url in (LIST, f"{LIST}add/"):
        page = signed_in(planner).get(url).text
        assert viewer.user.email in page
        assert outsider.user.email not in page
        assert "/theirs" not in page


def test_another_companys_person_cannot_be_chosen(signed_in, planner, outsider):
    answer = signed_in(planner).post(f"{LIST}add/", {"recipient": outsider.user.pk, "path": "/"})
    assert "recipient" in answer.context["adminform"].form.errors


def test_a_write_goes_through_the_service_and_is_logged_as_the_admins(signed_in, planner):
    signed_in(planner).post(f"{LIST}add/", {"recipient": planner.user.pk, "path": "/new"})
    assert Notice.objects.get().path == "/new"
    assert AuditEvent.objects.values_list("channel", "user").get() == ("admin", planner.user.pk)


def test_bad_input_shows_beside_its_field_and_saves_nothing(signed_in, planner):
    answer = signed_in(planner).post(f"{LIST}add/", {"recipient": planner.user.pk, "path": "typo"})
    assert answer.context["adminform"].form.errors == {"path": ["It must start with a slash."]}
    assert 'value="typo"' in answer.text
    assert not Notice.objects.exists()


def test_one_refusal_keeps_all_of_a_bulk_deletion(signed_in, planner):
    ticked = [note(planner, "/kept").pk, note(planner).pk]
    asked = {"action": "delete_selected", "_selected_action": ticked, "post": "yes"}
    assert "This one stays." in signed_in(planner).post(LIST, asked, follow=True).text
    assert Notice.objects.count() == 2


def test_a_page_without_its_hook_stays_shut(signed_in, administrator):
    url = f"{LIST}{note(administrator).pk}/change/"
    assert signed_in(administrator).post(url, {"path": "/other"}).status_code == 403


def test_a_step_is_offered_to_its_role_and_shows_a_refusal(signed_in, planner, approver):
    row = f"{LIST}{note(planner).pk}/"
    url = f"{row}lead-elsewhere/"
    assert url not in signed_in(planner).get(f"{row}change/").text
    assert signed_in(planner).post(url, {"path": "/x"}).status_code == 403
    assert url in signed_in(approver).get(f"{row}change/").text
    assert "It leads there already." in signed_in(approver).post(url, {"path": "/ours"}).text
    assert signed_in(approver).post(url, {"path": "/x"}).url == f"{row}change/"
    assert "notice.redirected" in signed_in(planner).get(f"{row}history/").text


def test_a_secret_cannot_be_guessed_through_a_filter(signed_in, planner):
    assert signed_in(planner).get(LIST, {"message__icontains": "a"}).status_code == 400


def test_a_null_character_in_an_address_is_a_bad_request(signed_in, planner):
    assert signed_in(planner).get(LIST, {"path": "a\0"}).status_code == 400


def test_someone_in_two_companies_works_in_one_at_a_time(signed_in, planner, outsider, rival):
    both = Membership.objects.create(company=rival, user=planner.user, role=Role.VIEWER)
    note(planner), note(type(planner).of(both), "/theirs")
    client = signed_in(planner)
    for url in (LIST, "/admin/"):
        assert "/ours" in client.get(url).text
        assert "/theirs" not in client.get(url).text
    assert rival.url("to_admin") in client.get("/admin/").text
    client.get(rival.url("to_admin"))
    for url in (LIST, "/admin/"):
        assert "/theirs" in client.get(url).text
        assert "/ours" not in client.get(url).text
    assert client.get(f"{LIST}add/").status_code == 403
    both.delete()
    assert "/theirs" not in client.get(LIST).text


def test_a_form_opened_before_a_switch_is_not_saved_to_the_other_company(signed_in, planner, rival):
    Membership.objects.create(company=rival, user=planner.user, role=Role.PLANNER)
    client = signed_in(planner)
    assert 'name="_company" value="hill"' in client.get(f"{LIST}add/").text
    client.get(rival.url("to_admin"))
    typed = {"_company": "hill", "recipient": planner.user.pk, "path": "/"}
    assert "for another company" in client.post(f"{LIST}add/", typed, follow=True).text
    assert not Notice._base_manager.exists()


def test_signing_in_goes_through_the_sites_own_page(client, planner):
    assert client.get("/admin/", follow=True).redirect_chain[-1][0] == (
        "/accounts/login/?next=/admin/"
    )


def test_someone_in_no_company_is_turned_away(client, db, settings):
    client.force_login(
        User.objects.create_user("nobody@hill.example"), settings.AUTHENTICATION_BACKENDS[-1]
    )
    assert client.get("/admin/", follow=True).redirect_chain[-1][0] == "/"


def test_a_companys_model_cannot_have_an_unscoped_admin():
    with pytest.raises(ImproperlyConfigured):
        CompanySite(name="other").register(Notice, admin.ModelAdmin)
