from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from baecha.database import prepare_database
from baecha.serving import run_until_stopped
from baecha.web import open_site
from companies.models import Company


class Command(BaseCommand):
    help = "Starts the site and its workers."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument("--no-workers", action="store_true", help="when they run elsewhere")

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        sockets, address = open_site(options["host"], options["port"])
        self.stdout.write(
            f"Baecha is at {address}\nIts data is in {settings.HOME}. Ctrl-C stops it."
        )
        if not Company.objects.exists():
            self.stdout.write("There is no company yet. `baecha init` creates the first.")
        self.stdout.flush()
        run_until_stopped(sockets, with_workers=not options["no_workers"])
