"""A form that is sent twice acts once."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from companies import background
from companies.models import Invitation, SentForm
from companies.partners.models import ApiKey
from companies.partners.services import register_partner
from depots.models import Place
from planning.models import Comment, Run, Version
from planning.planners.charter.models import CharterRequest
from registers.models import Import
from tests.catalogue import TEMPLATES
from tests.forms import form_on

AGAIN = "had already been sent"
LEG = {
    "date": "2099-03-02",
    "from_place": "A",
    "departure": "9:00",
    "to_place": "B",
    "arrival": "10:00",
}
CHARTER = {"customer": "Hill School", "passengers": "30"} | {
    f"legs-0-{name}": value for name, value in LEG.items()
}


def twice(client, url, page_url=None, **values):
    form = form_on(client.get(page_url or url), url if page_url else None) | values
    return [client.post(url, form, follow=True) for _ in range(2)]


def test_a_double_click_books_one_charter(operator):
    url = operator.company.url("new_charter_request")
    first, second = twice(operator.planning, url, **CHARTER)
    assert CharterRequest.objects.count() == 1
    assert second.redirect_chain == first.redirect_chain
    assert (AGAIN in first.text, AGAIN in second.text) == (False, True)


def test_the_same_values_from_a_fresh_page_are_a_second_booking(operator):
    for _ in range(2):
        twice(operator.planning, operator.company.url("new_charter_request"), **CHARTER)
    assert CharterRequest.objects.count() == 2


@pytest.mark.django_db(transaction=True)
def test_posts_that_race_act_once(operator, planner, signed_in):
    url, racers = operator.company.url("new_charter_request"), 6
    form, together = form_on(operator.planning.get(url)) | CHARTER, Barrier(racers)

    def post(client):
        try:
            together.wait()
            return client.post(url, form)["Location"]
        finally:
            connection.close()

    with ThreadPoolExecutor(racers) as threads:
        places = set(threads.map(post, [signed_in(planner) for _ in range(racers)]))
    assert places == {CharterRequest.objects.get().get_absolute_url()}


def test_reloading_issues_no_second_key_and_shows_no_secret(administrator, signed_in, company):
    partner = register_partner(administrator, name="Lake Tours")
    url = company.url("issue_key", partner.pk)
    first, second = twice(signed_in(administrator), url, name="Site", scopes=["plans:read"])
    assert ApiKey.objects.count() == 1
    assert first.context["secret"] not in second.text + repr(list(SentForm.objects.values()))
    assert "such as a key or a link, is not kept" in second.text


def test_runs_edits_comments_decisions_and_invitations_act_once(operator, administrator, signed_in):
    client, url = operator.planning, operator.company.url
    version = operator.made_by(twice(client, operator.settings_url())[1])
    assert Run.objects.count() == 1
    twice(client, url("edit_version", version.pk), action="save", moves='[["t1", ""]]')
    assert Version.objects.count() == 2
    twice(client, url("comment_on_version", version.pk), version.get_absolute_url(), body="Good")
    assert Comment.objects.count() == 1
    submitted = twice(client, url("submit_version", version.pk), version.get_absolute_url())
    approved = twice(operator.approving, url("approve_version", version.pk))
    assert [page.status_code for page in (*submitted, *approved)] == [200] * 4
    assert "cannot be done" not in submitted[1].text + approved[1].text
    twice(signed_in(administrator), url("invite"), email="new@mail.example")
    assert Invitation.objects.count() == 1


def test_an_upload_and_the_admin_act_once(planner, signed_in, company):
    client, url = signed_in(planner), company.url("import")
    form = form_on(client.get(url))
    for _ in range(2):
        client.post(url, form | {"file": SimpleUploadedFile("places.csv", b"place_id\nA")})
    assert Import.objects.count() == 1
    adding = "/admin/depots/place/add/"
    form = form_on(client.get(adding), "?register=places") | {"place_id": "Z"}
    second = [client.post(f"{adding}?register=places", form, follow=True) for _ in range(2)][1]
    assert (Place.objects.filter(code="Z").count(), AGAIN in second.text) == (1, True)


def test_a_post_that_changed_nothing_may_be_sent_again(operator):
    url = operator.company.url("new_charter_request")
    form = form_on(operator.planning.get(url)) | CHARTER | {"legs-0-to_place": "Z"}
    assert operator.planning.post(url, form).status_code == 200
    operator.enter(places="place_id\nZ")
    assert operator.planning.post(url, form).status_code == 302
    assert CharterRequest.objects.count() == 1


def test_old_forms_are_forgotten(operator):
    twice(operator.planning, operator.company.url("new_charter_request"), **CHARTER)
    background.sweep()
    assert SentForm.objects.update(sent_at=timezone.now() - timedelta(31)) == 1
    background.sweep()
    assert not SentForm.objects.exists()


def test_every_form_that_posts_carries_the_token_that_this_rests_on():
    texts = {path.name: path.read_text("utf-8") for path in TEMPLATES}
    assert [
        n for n, t in texts.items() if t.count('method="post"') > t.count("{% csrf_token")
    ] == []
