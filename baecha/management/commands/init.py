import secrets
import sys
from argparse import Action, ArgumentParser
from getpass import getpass
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.db import transaction
from django.utils.text import slugify

from baecha.database import prepare_database
from companies import audit
from companies.actors import Actor
from companies.middleware import working_for
from companies.models import Company, Membership, Role, User

USUAL_CURRENCY = "KRW"


class StoreAndNote(Action):
    """Tells an option that was given from one that was left at the same value."""

    def __call__(self, parser: Any, namespace: Any, value: Any, option: Any = None) -> None:
        setattr(namespace, self.dest, value)
        setattr(namespace, f"{self.dest}_is_given", True)


class Command(BaseCommand):
    help = "Creates a company and its administrator. It asks for whatever the options leave out."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--company", help="its name")
        parser.add_argument("--slug", help="its short name in addresses")
        parser.add_argument("--time-zone", help="such as Asia/Seoul; UTC unless given")
        parser.add_argument(
            "--currency",
            action=StoreAndNote,
            default=USUAL_CURRENCY,
            help="such as EUR; KRW unless given",
        )
        parser.add_argument("--email", help="the administrator's, who may have an account already")
        parser.add_argument("--password", help="random and printed, unless given")

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        name = options["company"] or ask("Company name", "--company")
        email = options["email"] or ask("Administrator's email address", "--email")
        company = Company(
            name=name,
            slug=options["slug"] or slugify(name)[:50] or f"company-{Company.objects.count() + 1}",
            time_zone=options["time_zone"] or ask("Time zone", "--time-zone", "UTC"),
            currency=self._currency(options).upper(),
        )
        email, made_up = User.objects.normalize_email(email), ""
        person = User.objects.filter(email=email).first() or User(email=email)
        try:
            company.full_clean()
            # Another company's administrator may know the password of an account they set up.
            if person.pk is None or person.vouched_by_id:
                chosen = options["password"] or ask_password()
                made_up = "" if chosen else secrets.token_urlsafe(12)
                set_password(person, chosen or made_up)
            elif options["password"]:
                self.stderr.write(f"{email} has an account already, and keeps its password.")
        except ValidationError as error:
            raise CommandError(" ".join(error.messages), returncode=2) from None
        with transaction.atomic():
            company.save()
            person.save()
            Membership.objects.create(company=company, user=person, role=Role.ADMINISTRATOR)
            with working_for(company):
                audit.record(Actor.system(company), "company.created", company)
        self.stdout.write(f"{company} is ready. Run `baecha serve`, and sign in as {email}.")
        if made_up:
            self.stdout.write(f"The password is {made_up}")

    def _currency(self, options: dict[str, Any]) -> str:
        """Asks only someone who is typing answers. A script does not expect the question."""
        if options.get("currency_is_given") or options["currency"] != USUAL_CURRENCY:
            return str(options["currency"])
        if sys.stdin.isatty() and not all(options[n] for n in ("company", "email", "time_zone")):
            return ask("Currency", "--currency", USUAL_CURRENCY)
        self.stderr.write(f"Money is in {USUAL_CURRENCY}. --currency, or Settings, changes that.")
        return USUAL_CURRENCY


def set_password(person: User, password: str) -> None:
    validate_password(password, person)
    person.set_password(password)
    person.vouched_by = None
    person.full_clean()


def ask(question: str, option: str, default: str = "") -> str:
    try:
        answer = input(f"{question} [{default}]: " if default else f"{question}: ").strip()
    except (EOFError, OSError):
        answer = ""
    if not (answer or default):
        raise CommandError(f"{question} is needed. Give it with {option}.", returncode=2)
    return answer or default


def ask_password() -> str:
    if not sys.stdin.isatty():
        return ""
    password = getpass("Password (blank for a random one): ")
    if password and getpass("Once more: ") != password:
        raise CommandError("The two passwords differ.", returncode=2)
    return password
