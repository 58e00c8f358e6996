"""Runs the web server and the workers until told to stop."""

import logging
import os
import signal
import threading
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import Error, connection
from waitress.server import create_server

from baecha.workers import Workers, compile_solvers

logger = logging.getLogger(__name__)

TEND_EVERY_SECONDS = 0.5


def open_site(host: str, port: int) -> tuple[Any, str]:
    """A server that is listening but not yet answering, and its address."""
    options: dict[str, Any] = {}
    if proxy := os.environ.get("BAECHA_PROXY"):
        headers = {"x-forwarded-for", "x-forwarded-proto"}
        options = {"trusted_proxy": proxy, "trusted_proxy_headers": headers}
    try:
        server: Any = create_server(
            get_wsgi_application(),
            host=host,
            port=port,
            threads=settings.WEB_THREADS,
            max_request_body_size=settings.MOST_REQUEST_BYTES,
            ident="",
            **options,
        )
    except (OSError, ValueError) as error:
        raise CommandError(
            f"Cannot listen on {host}:{port} ({error}). Try another --port."
        ) from None
    address = settings.SITE_URL or f"http://{host}:{getattr(server, 'effective_port', port)}"
    # The workers put it in the mail that they send.
    os.environ["BAECHA_URL"] = settings.SITE_URL = address
    return server, f"{address}/"


def run_until_stopped(
    server: Any = None, with_workers: bool = True, chores: Iterable[Callable[[], None]] = ()
) -> None:
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stopping.set())
    with ExitStack() as running:
        if server:
            threading.Thread(target=server.run, daemon=True).start()
            running.callback(server.task_dispatcher.shutdown)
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
