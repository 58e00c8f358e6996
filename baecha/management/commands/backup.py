from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError
from django.utils import timezone

from baecha.backups import BackupError, IncompleteBackup, back_up


class Command(BaseCommand):
    help = "Writes the database, the stored files and the keys to one zip. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, nargs="?", help="named by the time unless given")

    def handle(self, *args: Any, **options: Any) -> None:
        target = options["file"] or Path(f"baecha-{timezone.now():%Y%m%d-%H%M%S}.zip")
        try:
            files = back_up(target)
        except IncompleteBackup as error:
            raise CommandError(
                f"{target} was written, but it is not whole. The database points to these files, "
                f"which an earlier backup may have:\n{error}",
                returncode=1,
            ) from None
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(f"No backup was made. {error}", returncode=2) from None
        self.stdout.write(f"{target} holds the database, {files} files and the keys. Keep it safe.")
