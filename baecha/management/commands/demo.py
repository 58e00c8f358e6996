from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from baecha.database import prepare_database
from baecha.serving import run_until_stopped
from baecha.settings.home import stored_secret
from baecha.web import open_site
from planning import demo


class Command(BaseCommand):
    help = "Starts the site and its workers on 127.0.0.1, with demo data loaded the first time."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument("--password", help="for every demo login; random unless given")

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        sockets, address = open_site("127.0.0.1", options["port"])
        chores = [] if demo.is_loaded() else [demo.load().review_finished]
        password = options["password"] or stored_secret(settings.HOME / "demo_password")[:14]
        demo.set_password(password)
        lines = [
            f"Baecha is at {address}",
            "Sign in as one of these:",
            *(f"  {email:28} password: {password}" for email in demo.LOGINS.values()),
            f"Its data is in {settings.HOME}. Ctrl-C stops it.",
        ]
        self.stdout.write("\n".join(lines))
        self.stdout.flush()
        run_until_stopped(sockets, chores=chores)
