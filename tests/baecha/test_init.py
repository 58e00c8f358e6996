import io

import pytest
from django.core.management import CommandError, call_command

from companies.models import Company, Membership, Role

OPTIONS = {"company": "한빛 여객", "email": "Office@example.org", "time_zone": "Asia/Seoul"}


def test_it_makes_a_company_whose_administrator_has_a_random_password(db, capsys):
    call_command("init", **OPTIONS)
    member = Membership.objects.get()
    assert (member.company.slug, member.role) == ("company-1", Role.ADMINISTRATOR)
    assert member.user.email == "office@example.org"
    assert member.user.check_password(capsys.readouterr().out.split()[-1])


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"password": "1234"}, "too short"),
        ({"time_zone": "Seoul"}, "Asia/Seoul"),
        ({"email": "x"}, "email"),
    ],
)
def test_a_wrong_answer_is_named_and_nothing_is_made(db, wrong, message):
    with pytest.raises(CommandError, match=message):
        call_command("init", **OPTIONS | wrong)
    assert not Company.objects.exists()


def test_it_says_when_an_existing_account_keeps_its_password(planner, capsys):
    call_command("init", **OPTIONS | {"email": planner.user.email, "password": "another long one"})
    assert "keeps its password" in capsys.readouterr().err
    planner.user.refresh_from_db()
    assert not planner.user.check_password("another long one")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "flags", "typed", "currency", "unread"),
    [
        (Terminal, [], "Hill\na@hill.example\nUTC\neur\n", "EUR", ""),
        (Terminal, [], "Hill\na@hill.example\nUTC\n\n", "KRW", ""),
        (Terminal, ["--currency=KRW"], "Hill\na@hill.example\nUTC\nnext\n", "KRW", "next\n"),
        (Terminal, ["--company=H", "--email=a@h.example", "--time-zone=UTC"], "x\n", "KRW", "x\n"),
        (io.StringIO, [], "Hill\na@hill.example\nUTC\nnext\n", "KRW", "next\n"),
        (io.StringIO, ["--currency=gbp"], "Hill\na@hill.example\n", "GBP", ""),
    ],
)
def test_a_person_is_asked_for_the_currency_and_a_script_is_not(
    db, monkeypatch, stream, flags, typed, currency, unread
):
    monkeypatch.setattr("sys.stdin", answers := stream(typed))
    call_command("init", *flags, "--password=a long password")
    assert (Company.objects.get().currency, answers.read()) == (currency, unread)
