from datetime import timedelta
from unittest.mock import patch

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from api.models import Receipt, forget_old_receipts
from companies.partners.models import ApiKey
from depots.models import Place
from registers.models import Import
from tests.api.calling import faulty_fields, ok, problem, staff

PLACES = "data/places/"


def test_every_fault_is_named_by_its_field(as_planner):
    answer = as_planner.post(PLACES, {"name": 5, "lat": 91, "colour": "red"})
    assert faulty_fields(answer) == ["colour", "lat", "name", "place_id"]
    assert problem(answer, 400)["title"] == "Bad Request"
    # A service's faults take the same shape.
    assert faulty_fields(as_planner.post(PLACES, {"place_id": "A", "lat": 37})) == ["lon"]


@pytest.mark.parametrize(
    ("body", "content_type", "status"),
    [
        ("{", "application/json", 400),
        ("[1]", "application/json", 400),
        ("null", "application/json", 400),
        ("[" * 100_000, "application/json", 400),
        (b'{"place_id": "\xff"}', "application/json", 400),
        ('{"place_id": "\\ud800"}', "application/json", 400),
        ('{"place_id": "a\\u0000"}', "application/json", 400),
        ('{"place_id": "A", "lat": 1e999, "lon": NaN}', "application/json", 400),
        ('{"place_id": "A", "lat": 1e999, "lon": 1}', "application/json", 400),
        ('{"name": "%s"}' % ("x" * 3_000_000), "application/json", 413),
        ("place_id=A", "application/x-www-form-urlencoded", 415),
    ],
    ids=range(11),
)
def test_a_body_that_cannot_be_read_is_a_problem(as_planner, body, content_type, status):
    problem(as_planner.send("post", PLACES, data=body, content_type=content_type), status)
    assert not Place.objects.exists()


def test_wrong_addresses_and_methods_and_our_own_faults_are_problems_too(as_planner):
    problem(as_planner.get("data/places"), 404)
    problem(as_planner.get(f"{PLACES}{10**30}/"), 404)
    refused = as_planner.send("put", PLACES, {})
    problem(refused, 405)
    assert refused["Allow"] == "GET, HEAD, POST"
    with patch("api.staff.data.found", side_effect=RuntimeError("a secret")):
        assert "secret" not in problem(as_planner.get(PLACES), 500)["detail"]


@pytest.mark.parametrize(
    "query",
    [
        {"stat": "done"},
        {"status": "over"},
        {"limit": 0},
        {"cursor": "1"},
        {"plan": [1, 2]},
        {"cursor": ["a", "b"]},
    ],
)
def test_a_filter_that_cannot_be_read_is_refused(as_planner, query):
    assert faulty_fields(as_planner.get("runs/", **query)) == list(query)


def test_pages_miss_and_repeat_nothing_while_rows_come_and_go(as_planner):
    for code in "ABCDE":
        as_planner.post(PLACES, {"place_id": code})
    page = as_planner.read(PLACES, limit=2)
    seen = page["results"]
    as_planner.send("delete", f"{PLACES}{seen[0]['id']}/")
    as_planner.post(PLACES, {"place_id": "F"})
    while page["next"]:
        page = ok(as_planner.send("get", page["next"]))
        assert page["results"]
        seen += page["results"]
    assert [row["place_id"] for row in seen] == list("ABCDEF")


def test_a_change_to_an_outdated_copy_is_refused(as_planner):
    added = as_planner.post(PLACES, {"place_id": "A"})
    address, first = added["Location"], added["ETag"]
    assert as_planner.get(address, {"If-None-Match": first}).status_code == 304

    changed = as_planner.patch(address, added.json() | {"name": "Harbour"}, {"If-Match": first})
    assert ok(changed)["name"] == "Harbour"
    problem(as_planner.patch(address, {"name": "Hill"}, {"If-Match": first}), 412)
    problem(as_planner.send("delete", address, headers={"If-Match": first}), 412)
    assert ok(as_planner.get(address, {"If-None-Match": first}))["name"] == "Harbour"
    deleted = as_planner.send("delete", address, headers={"If-Match": changed["ETag"]})
    assert deleted.status_code == 204


def test_a_retry_gets_the_first_answer_even_with_a_new_token(planner, as_planner):
    once = {"Idempotency-Key": "first"}
    first = as_planner.post(PLACES, {"place_id": "A", "name": "Harbour"}, once)
    again = staff(planner).post(PLACES, {"name": "Harbour", "place_id": "A"}, once)
    assert (ok(again, 201), again["Location"]) == (first.json(), first["Location"])
    assert again["Idempotent-Replayed"] == "true"
    problem(as_planner.post(PLACES, {"place_id": "B"}, once), 422)
    assert Place.objects.count() == 1


def test_an_idempotency_key_is_its_callers_own_and_a_failure_does_not_use_it_up(
    as_planner, as_approver
):
    once = {"Idempotency-Key": "first"}
    problem(as_planner.post(PLACES, {"place_id": "A", "lat": 1}, once), 400)
    ok(as_planner.post(PLACES, {"place_id": "A"}, once), 201)
    assert ok(as_approver.post(PLACES, {"place_id": "B"}, once), 201)["place_id"] == "B"
    too_long = {"Idempotency-Key": "k" * 256}
    assert faulty_fields(as_planner.post(PLACES, {}, too_long)) == ["Idempotency-Key"]


def test_an_upload_is_known_by_its_content(as_planner):
    def send(content, **fields):
        file = SimpleUploadedFile("places.csv", content)
        return as_planner.upload("imports/", {"Idempotency-Key": "k"}, file=file, **fields)

    problem(send(b"place_id\nA", table="nothing"), 400)
    assert ok(send(b"place_id\nA"), 202) == ok(send(b"place_id\nA"), 202)
    problem(send(b"place_id\nB"), 422)
    assert Import.objects.count() == 1

    Receipt.objects.update(status=None)  # As while the first is at work, or if it has died.
    assert problem(send(b"place_id\nA"), 409)["code"] == "in_progress"
    forget_old_receipts()
    assert Receipt.objects.exists()
    Receipt.objects.update(created_at=timezone.now() - timedelta(hours=2))
    forget_old_receipts()
    assert not Receipt.objects.exists()


def test_a_key_past_its_limit_is_told_when_to_come_back(settings, tours, as_planner):
    settings.API_REQUESTS_PER_MINUTE = 2
    opened = timezone.now()

    def at(seconds):
        with patch("django.utils.timezone.now", lambda: opened + timedelta(seconds=seconds)):
            return tours.get("me/")

    assert [at(0).status_code, at(10).status_code] == [200, 200]
    refused = at(20)
    problem(refused, 429)
    assert refused["Retry-After"] == "40"
    ok(as_planner.get("me/"))
    ok(at(60))
    assert ApiKey.objects.get(pk=tours.key.pk).window_requests == 1
