from typing import Any

from django.core.management.base import BaseCommand

from baecha.database import prepare_database
from baecha.serving import run_until_stopped


class Command(BaseCommand):
    help = "Starts the workers, without the site."

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        self.stdout.write("The workers are starting. Ctrl-C stops them.")
        self.stdout.flush()
        run_until_stopped()
