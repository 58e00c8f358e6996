"""Runs the web server and the workers until told to stop."""

import logging
import signal
import socket
import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack

from django.db import Error, connection

from baecha.web import Site
from baecha.workers import Workers, compile_solvers

logger = logging.getLogger(__name__)

TEND_EVERY_SECONDS = 0.5


def run_until_stopped(
    sockets: Sequence[socket.socket] = (),
    with_workers: bool = True,
    chores: Iterable[Callable[[], None]] = (),
) -> None:
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stopping.set())
    with ExitStack() as running:
        if sockets:
            chores = [running.enter_context(Site(sockets)).tend, *chores]
        if with_workers:
            compile_solvers(stopping)
            chores = [running.enter_context(Workers()).tend, *chores]
        while not stopping.wait(TEND_EVERY_SECONDS):
            for chore in chores:
                try:
                    chore()
                except Error as error:
                    logger.warning("The database did not answer: %s", error)
                    connection.close()
