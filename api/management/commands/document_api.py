from typing import Any

from django.core.management import BaseCommand, CommandError
from drf_spectacular.drainage import GENERATOR_STATS

from api import document


class Command(BaseCommand):
    help = "Writes api/openapi.yaml from the endpoints as they stand."

    def handle(self, *args: Any, **options: Any) -> None:
        written = document.as_yaml()
        if GENERATOR_STATS:
            raise CommandError("The generator has warnings. Mend them first.")
        document.COMMITTED.write_bytes(written)
