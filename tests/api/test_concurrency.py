"""Requests that really overlap, each on a database connection of its own."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection, transaction

from companies.middleware import working_for
from planning.planners.charter.models import CharterRequest
from planning.sharing.events import announce
from planning.sharing.models import Event
from tests.api.calling import ok
from tests.api.charters import CHARTERS, outing
from tests.planning.planners.charter.samples import set_up

pytestmark = pytest.mark.django_db(transaction=True)
CROWD = 6


def together(send):
    line = Barrier(CROWD)

    def one(number):
        line.wait()
        try:
            return send(number)
        finally:
            connection.close()

    with ThreadPoolExecutor(CROWD) as pool:
        return list(pool.map(one, range(CROWD)))


def test_concurrent_retries_book_once_and_all_get_the_booking(planner, tours):
    set_up(planner)
    answers = together(lambda _: tours.post(CHARTERS, outing(), {"Idempotency-Key": "trip-1"}))
    assert {ok(answer, 201)["id"] for answer in answers} == {CharterRequest.objects.get().pk}
    assert sum("Idempotent-Replayed" in answer for answer in answers) == CROWD - 1
    assert len(tours.rows("changes/")) == 1


def test_of_concurrent_changes_to_one_copy_only_one_is_made(planner, tours):
    set_up(planner)
    created = tours.post(CHARTERS, outing())
    guard = {"If-Match": created["ETag"]}
    answers = together(lambda n: tours.patch(created["Location"], {"passengers": n + 1}, guard))
    assert Counter(answer.status_code for answer in answers) == {200: 1, 412: CROWD - 1}


def test_the_rate_limit_lets_in_exactly_its_number(settings, tours, monkeypatch):
    monkeypatch.setattr("companies.partners.allowance.WINDOW", timedelta(days=1))
    settings.API_REQUESTS_PER_MINUTE = 8
    answers = together(lambda _: [tours.get("me/").status_code for _ in range(3)])
    assert Counter(status for statuses in answers for status in statuses) == {200: 8, 429: 10}


def test_an_event_never_appears_ahead_of_one_that_is_yet_to_commit(company):
    def tell(number):
        try:
            with working_for(company):
                announce(company, "run.finished", {"id": number})
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool, transaction.atomic():
        announce(company, "run.finished", {"id": 1})
        later = pool.submit(tell, 2)
        with pytest.raises(TimeoutError):
            later.result(0.3)
    later.result()
    assert [event.data["id"] for event in Event.objects.order_by("pk")] == [1, 2]
