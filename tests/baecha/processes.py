import os
import subprocess
import sys


def command(*arguments):
    return [sys.executable, "-m", "baecha", *map(str, arguments)]


def install_at(home, database_url=""):
    """The environment of an install that shares nothing with the tests' own."""
    inherited = {n: value for n, value in os.environ.items() if n != "DJANGO_ALLOW_ASYNC_UNSAFE"}
    return inherited | {"BAECHA_HOME": str(home), "DATABASE_URL": database_url}


def baecha(environment, *arguments, check=True):
    ended = subprocess.run(command(*arguments), env=environment, capture_output=True, text=True)
    assert not (check and ended.returncode), ended.stderr
    return ended
