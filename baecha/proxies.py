"""Believing X-Forwarded-For and X-Forwarded-Proto, from the reverse proxies and nobody else.

waitress by itself trusts one address, which it compares as text.
"""

import logging
import os
import re
import socket
from collections.abc import Iterable, Sequence
from functools import lru_cache
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.management import CommandError
from waitress.proxy_headers import proxy_headers_middleware

logger = logging.getLogger(__name__)

Network = IPv4Network | IPv6Network

BELIEVED_HEADERS = {"x-forwarded-for", "x-forwarded-proto"}
# The last label has a letter first, or the resolver would take a mistyped 10.0.1 for 10.0.0.1.
HOST_NAME = re.compile(r"([\w-]+\.)*[a-z][\w-]*\.?", re.ASCII | re.IGNORECASE)


def trusted_networks() -> list[Network]:
    entries = os.environ.get("BAECHA_PROXY", "").replace(",", " ").split()
    return [network for entry in entries for network in _networks_of(entry)]


def behind(proxies: Sequence[Network], application: WSGIApplication) -> WSGIApplication:
    wrap: Any = proxy_headers_middleware
    believing = wrap(application, trusted_proxy="*", trusted_proxy_headers=BELIEVED_HEADERS)
    doubting = wrap(application)

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        peer = ip_address(environ["REMOTE_ADDR"])
        if any(peer in network for network in proxies):
            return believing(environ, start_response)
        if "HTTP_X_FORWARDED_PROTO" in environ:
            _warn_once(str(peer))
        return doubting(environ, start_response)

    return answer


@lru_cache(maxsize=1000)
def _warn_once(peer: str) -> None:
    logger.warning("%s sent X-Forwarded-Proto, but is not in BAECHA_PROXY. It is ignored.", peer)


def _networks_of(entry: str) -> list[Network]:
    if entry == "*":
        return [ip_network("0.0.0.0/0"), ip_network("::/0")]
    try:
        if not HOST_NAME.fullmatch(entry):
            return [ip_network(entry)]
        found = socket.getaddrinfo(entry, None, type=socket.SOCK_STREAM)
        return [ip_network(place[0]) for *_, place in found]
    except (OSError, ValueError) as error:
        raise CommandError(
            f"BAECHA_PROXY: {entry} cannot be used ({error}). Give addresses, networks or host "
            "names, without ports, as in 127.0.0.1,10.0.0.0/8,localhost."
        ) from None
