import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.files.storage import default_storage
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from baecha.backups import BackupError, restore
from baecha.database import prepare_database
from baecha.stored_files import faults_of, needed_files


class Command(BaseCommand):
    help = "Brings a backup's database, files and keys into an empty install."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            key = restore(options["file"])
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(f"Nothing was restored. {error}", returncode=2) from None
        prepare_database()
        self.stdout.write("Restored. `baecha serve` starts the site.")
        if faults := faults_of(needed_files(), default_storage.open):
            self.stderr.write("\n".join(["The backup did not hold these files whole:", *faults]))
        if (os.environ.get("BAECHA_SECRET_KEY") or key) != key:
            self.stderr.write("BAECHA_SECRET_KEY is not the backup's key. Unset it, or correct it.")
