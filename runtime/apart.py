"""Calls a function in a process of its own: native code that may crash, or cannot be stopped."""

import os
import pickle
import sys
from collections.abc import Callable
from subprocess import DEVNULL
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

from runtime.child_process import follow_parent

T = TypeVar("T")


class Crashed(RuntimeError):
    """The function raised, or its process was killed."""


def call_apart(
    function: Callable[..., T], *arguments: Any, give_up: Callable[[], bool], quiet: bool = False
) -> T | None:
    """None if `give_up` came true first. `quiet` hides what a crash prints. Raises Crashed."""
    from runtime.families import Family  # psutil is slow to import.

    with TemporaryFile() as call, TemporaryFile() as answer:  # Gone even if this is killed.
        pickle.dump((function, arguments), call)
        call.seek(0)
        files = call.fileno(), answer.fileno()
        with Family(__name__, *files, pass_fds=files, stderr=DEVNULL if quiet else None) as child:
            while not child.wait(0):
                if give_up():
                    return None
                child.wait(0.1)
        if child.exit_code:
            raise Crashed(f"{function.__qualname__} ended with code {child.exit_code}.")
        answer.seek(0)
        result: T = pickle.load(answer)
    return result


def _answer(call: IO[bytes], answer: IO[bytes]) -> None:
    function, arguments = pickle.load(call)
    pickle.dump(function(*arguments), answer)
    answer.flush()


if __name__ == "__main__":
    follow_parent(niceness=0)
    _answer(os.fdopen(int(sys.argv[1]), "rb"), os.fdopen(int(sys.argv[2]), "wb"))
