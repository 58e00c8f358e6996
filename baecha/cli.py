"""The `baecha` command: Django's management commands, ours among them."""

import os
import sys

from baecha import __version__

USAGE = """\
usage: baecha COMMAND [options]

  demo      start the site and its workers, with demo data
  serve     start the site and its workers
  worker    start the workers only
  init      create a company and its administrator
  backup    write the database, files and keys to one zip
  restore   bring a backup into an empty install
  solve     make one plan from files, with no database

`baecha COMMAND --help` describes one; `baecha help` lists Django's commands too."""


def site_settings() -> str:
    return os.environ.get("BAECHA_SETTINGS") or "baecha.settings.site"


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else "--help"
    if command in ("-h", "--help", "--version"):
        print(__version__ if command == "--version" else USAGE)
        return
    # `solve` must start fast and leave no data folder behind.
    settings = "baecha.settings.files" if command == "solve" else site_settings()
    os.environ["DJANGO_SETTINGS_MODULE"] = settings

    from django.core.management import execute_from_command_line

    execute_from_command_line(["baecha", *sys.argv[1:]])
