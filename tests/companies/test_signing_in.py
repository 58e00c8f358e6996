from datetime import timedelta

from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.db.models import F
from django.test import Client

from companies.background import sweep
from tests.people import PASSWORD

PAUSED, IN, WRONG = 429, 302, 200


def attempt(email, password="a guess", address="192.0.2.1", **headers):
    client = Client(REMOTE_ADDR=address, **headers)
    return client.post("/accounts/login/", {"username": email, "password": password}).status_code


def let_pass(**time):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(**time))


def test_five_wrong_passwords_pause_even_the_right_one(planner):
    assert [attempt(planner.name) for _ in range(5)] == [WRONG] * 4 + [PAUSED]
    assert attempt(planner.name, PASSWORD) == PAUSED


def test_another_spelling_browser_or_claimed_address_gains_no_guess(planner):
    spellings = [planner.name, planner.name.upper(), f" {planner.name}", f"ｐ{planner.name[1:]}"]
    for n, email in enumerate([*spellings, planner.name.title()]):
        status = attempt(email, HTTP_USER_AGENT=str(n), HTTP_X_FORWARDED_FOR=f"198.51.100.{n}")
    assert status == PAUSED


def test_a_stranger_locks_out_neither_the_person_nor_a_colleague(planner, viewer):
    for _ in range(6):
        attempt(planner.name)
    assert attempt(planner.name, PASSWORD, address="192.0.2.2") == IN
    assert attempt(viewer.name, PASSWORD) == IN
    assert attempt(planner.name, PASSWORD) == PAUSED


def test_the_pause_ends_however_often_someone_tries_meanwhile(planner):
    for _ in range(5):
        attempt(planner.name)
    let_pass(minutes=3)
    assert attempt(planner.name) == PAUSED
    let_pass(minutes=3)
    assert attempt(planner.name, PASSWORD) == IN


def test_signing_in_forgives_earlier_slips(planner):
    for _ in range(2):
        assert [attempt(planner.name) for _ in range(4)] == [WRONG] * 4
        assert attempt(planner.name.upper(), PASSWORD) == IN


def test_a_wrong_password_is_not_stored(planner):
    attempt(planner.name, "nearly the right one")
    assert "nearly" not in str(AccessAttempt.objects.values().get())


def test_the_admin_has_no_login_of_its_own_to_guess_at(client, planner):
    client.post("/admin/login/", {"username": planner.name, "password": PASSWORD})
    assert client.get("/admin/").status_code == 302


def test_the_sweep_forgets_expired_sessions_only(signed_in, planner, viewer):
    old, current = (signed_in(actor).session for actor in (planner, viewer))
    old.set_expiry(-1)
    old.save()
    sweep()
    assert Session.objects.get().pk == current.session_key
