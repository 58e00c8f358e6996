"""One HTTP POST: to an address that was checked, within a deadline, following no redirect.

It connects by itself, because a client library would look the name up a second time, and could
then be given another address than the one that was checked.
"""

import socket
import ssl
import threading
import time
from collections.abc import Mapping
from contextlib import closing, suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit, urlunsplit

from django.conf import settings
from django.utils.encoding import iri_to_uri

from planning.webhooks.addresses import is_public
from sheets.text import Text

DEADLINE_SECONDS: float = 15
CONNECT_SECONDS = 5
NOT_PUBLIC = Text("The address is private, loopback or link-local, which this install forbids.")


class NotSent(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class Answer(int):
    """The status, and for how many seconds Retry-After asks to be left alone."""

    retry_after: float = 0


def post(url: str, body: bytes, headers: Mapping[str, str]) -> Answer:
    """The answer's body is never read."""
    deadline = time.monotonic() + DEADLINE_SECONDS
    try:
        return _exchange(url, body, headers, deadline)
    except (OSError, HTTPException, UnicodeError) as error:
        if isinstance(error, TimeoutError) or time.monotonic() >= deadline:
            raise NotSent(Text("No answer came in time.")) from None
        # An HTTPException would quote what the other side sent.
        cause = getattr(error, "strerror", None) or type(error).__name__
        raise NotSent(Text("The connection failed: {cause}", cause=cause)) from None


def _exchange(url: str, body: bytes, headers: Mapping[str, str], deadline: float) -> Answer:
    parts = urlsplit(url)
    host, is_secure = parts.hostname or "", parts.scheme == "https"
    usual_port = 443 if is_secure else 80
    port = parts.port or usual_port
    with _connect(host, port, deadline) as plain, plain.dup() as handle:
        # A socket's timeout starts again with every byte, so a trickle would never reach it.
        plain.settimeout(DEADLINE_SECONDS)
        watchdog = threading.Timer(deadline - time.monotonic(), _hang_up, [handle])
        watchdog.start()
        try:
            with closing(HTTPConnection(host, port)) as connection:
                connection.default_port = usual_port
                connection.sock = _secured(plain, host) if is_secure else plain
                target = urlunsplit(("", "", parts.path or "/", parts.query, ""))
                connection.request("POST", iri_to_uri(target), body, dict(headers))
                with connection.getresponse() as response:
                    if time.monotonic() >= deadline:  # Hanging up looks like the headers' end.
                        raise TimeoutError
                    answer = Answer(response.status)
                    answer.retry_after = _seconds_asked(response.getheader("Retry-After", ""))
                    return answer
        finally:
            watchdog.cancel()


def _seconds_asked(retry_after: str) -> float:
    """It is a number of seconds or a date (RFC 9110). Anything else asks for nothing."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return 0
    return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)


def _connect(host: str, port: int, deadline: float) -> socket.socket:
    addresses = [
        str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    ]
    if not settings.WEBHOOKS_MAY_BE_PRIVATE and not all(map(is_public, addresses)):
        raise NotSent(NOT_PUBLIC)
    failure: OSError = TimeoutError()
    for address in addresses:
        if (left := deadline - time.monotonic()) > 0:
            try:
                return socket.create_connection((address, port), min(left, CONNECT_SECONDS))
            except OSError as error:
                failure = error
    raise failure


def _secured(plain: socket.socket, host: str) -> ssl.SSLSocket:
    return ssl.create_default_context().wrap_socket(plain, server_hostname=host)


def _hang_up(handle: socket.socket) -> None:
    with suppress(OSError):
        handle.shutdown(socket.SHUT_RDWR)
