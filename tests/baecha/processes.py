import os
import subprocess
import sys


def command(*arguments):
    return [sys.executable, "-m", "baecha", *map(str, arguments)]


def install_at(home, database_url=""):
    """The environment of an install that shares nothing with the tests' own."""
    return os.environ | {"BAECHA_HOME": str(home), "DATABASE_URL": database_url}


def baecha(environment, *arguments, check=True):
    ended = subprocess.run(command(*arguments), env=environment, capture_output=True, text=True)
    assert not (check and ended.returncode), ended.stderr
    return ended
