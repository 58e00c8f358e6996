from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from baecha.database import prepare_database
from baecha.serving import run_until_stopped


class Command(BaseCommand):
    help = "Starts the workers, without the site."

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        if settings.MAIL_IS_SET_UP and not settings.SITE_URL:
            self.stderr.write("BAECHA_URL is not set, so the links in mail will lead nowhere.")
        self.stdout.write("The workers are starting. Ctrl-C stops them.")
        self.stdout.flush()
        run_until_stopped()
