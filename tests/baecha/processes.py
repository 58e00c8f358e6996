import os
import subprocess
import sys
from urllib.parse import quote

from django.db import connection


def command(*arguments):
    return [sys.executable, "-m", "baecha", *map(str, arguments)]


def install_at(home, database_url=""):
    """The environment of an install that shares nothing with the tests' own."""
    inherited = {n: value for n, value in os.environ.items() if n != "DJANGO_ALLOW_ASYNC_UNSAFE"}
    return inherited | {"BAECHA_HOME": str(home), "DATABASE_URL": database_url}


def shared_database_url():
    """The tests' own database, for a process that must see what a test commits."""
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        return f"sqlite:///{quote(name)}"
    return f"{os.environ['TEST_DATABASE_URL'].rpartition('/')[0]}/{name}"


def baecha(environment, *arguments, check=True):
    ended = subprocess.run(command(*arguments), env=environment, capture_output=True, text=True)
    assert not (check and ended.returncode), ended.stderr
    return ended
