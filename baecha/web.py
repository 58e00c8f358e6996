"""The web server. One Python process uses one core, so several answer on the same sockets."""

import gc
import logging
import os
import socket
import threading
from collections.abc import Sequence
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from waitress.adjustments import Adjustments
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher

from baecha.proxies import behind, trusted_networks
from runtime.families import Family, is_alive

logger = logging.getLogger(__name__)

CAN_SHARE_SOCKETS = os.name == "posix"


def open_site(host: str, port: int) -> tuple[list[socket.socket], str]:
    """Sockets that are listening but not yet answered, and their address."""
    _check_address()
    sockets = []
    try:
        asked: Any = Adjustments(host=host, port=port)
        for family, _, _, place in asked.listen:
            sockets.append(socket.create_server(place, family=family, backlog=asked.backlog))
    except (OSError, ValueError) as error:
        raise CommandError(
            f"Cannot listen on {host}:{port} ({error}). Try another --port."
        ) from None
    name = f"[{host.strip('[]')}]" if ":" in host else host
    address = settings.SITE_URL or f"http://{name}:{sockets[0].getsockname()[1]}"
    # The other processes put it in the mail that they send.
    os.environ["BAECHA_URL"] = settings.SITE_URL = address
    return sockets, f"{address}/"


def _check_address() -> None:
    is_told_of_tls = trusted_networks() or settings.SECURE_PROXY_SSL_HEADER
    if settings.SECURE_SSL_REDIRECT and not is_told_of_tls:
        raise CommandError(
            "BAECHA_URL is https, so BAECHA_PROXY must name the reverse proxy. Otherwise every "
            "page would redirect to itself."
        )
    if urlsplit(settings.SITE_URL).path and not settings.FORCE_SCRIPT_NAME:
        raise CommandError("BAECHA_URL must have no path: the site is served from the root.")


class Site:
    """Answers in this process, and keeps the further ones running."""

    def __init__(self, sockets: Sequence[socket.socket]) -> None:
        self.sockets = sockets

    def __enter__(self) -> "Site":
        further = settings.WEB_PROCESSES - 1 if CAN_SHARE_SOCKETS else 0
        self.further = [self._start_another() for _ in range(further)]
        self.threads = answer_on(self.sockets)
        return self

    def __exit__(self, *exception: object) -> None:
        for family in self.further:
            family.ask_to_end()
        self.threads.shutdown()
        for family in self.further:
            family.wait(5)
            family.end()

    def tend(self) -> None:
        for number, family in enumerate(self.further):
            if not is_alive(family.head):
                logger.warning("A web process ended with code %s. Starting another.", family.end())
                self.further[number] = self._start_another()

    def _start_another(self) -> Family:
        numbers = [each.fileno() for each in self.sockets]
        return Family("baecha.web_process", *numbers, pass_fds=numbers)


def answer_on(sockets: Sequence[socket.socket]) -> ThreadedTaskDispatcher:
    """In the background. Shutting down what it returns lets the requests under way finish."""
    application = behind(trusted_networks(), get_wsgi_application())
    # The collector would otherwise go through all that is imported, and every open plan, often.
    gc.freeze()
    gc.set_threshold(20_000, 20, 100)
    options: dict[str, Any] = {
        "max_request_body_size": settings.MOST_REQUEST_BYTES,
        "ident": "",
        "clear_untrusted_proxy_headers": False,  # `behind` does it.
    }
    threads = ThreadedTaskDispatcher()
    threads.set_thread_count(settings.WEB_THREADS)
    for each in sockets:
        about = each.family, each.type, each.proto, each.getsockname()
        server = _Server(
            application,
            _sock=each,
            dispatcher=threads,
            sockinfo=about,
            bind_socket=False,
            **options,
        )
        threading.Thread(target=server.run, daemon=True).start()
    return threads


class _Server(TcpWSGIServer):
    def readable(self) -> bool:
        """With every thread taken, a new connection is left to the first process that is free."""
        channels: Any = self.active_channels
        busy = sum(bool(channel.requests) for channel in channels.values())
        return super().readable() and busy < settings.WEB_THREADS
