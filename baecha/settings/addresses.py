"""The addresses that the environment gives. What could be misread is refused at start.

No refusal quotes an address that may hold a password.
"""

import os
import re
from dataclasses import dataclass
from email.utils import parseaddr
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url
from django.core.mail.message import sanitize_address

MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
TILE_SUBDOMAINS = "abc"  # What Leaflet puts for {s}.
TILE_PLACEHOLDERS = {"s", "z", "x", "y", "-y", "r"}
ESCAPES = "In a user name or password, write / as %2F, ? as %3F, # as %23, [ as %5B and ] as %5D."


@dataclass(frozen=True)
class MailServer:
    scheme: str = "smtp"
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""


def site_url() -> str:
    if not (written := _written("BAECHA_URL")):
        return ""
    url = _split(written)
    if not url or url.scheme not in ("http", "https") or url.query or "@" in url.netloc:
        raise SystemExit("BAECHA_URL must be an address such as https://plans.example.org.")
    # As browsers write it in Host and Origin, with which it is compared.
    place = url.netloc.lower().removesuffix(":443" if url.scheme == "https" else ":80")
    return f"{url.scheme}://{place.encode('idna').decode()}{url.path.rstrip('/')}"


def database() -> dict[str, Any] | None:
    if not (written := _written("DATABASE_URL")):
        return None
    refusal = SystemExit(
        "DATABASE_URL must be postgres://user:password@host/name, or sqlite:////path/to/file. "
        + ESCAPES
    )
    try:
        parsed = dict(dj_database_url.parse(written, conn_max_age=60, conn_health_checks=True))
    except (KeyError, ValueError):
        raise refusal from None
    is_known = re.search(r"\.(postg\w+|sqlite3)$", str(parsed.get("ENGINE")))
    # Given no file, SQLite would keep each process's data in its memory.
    if not is_known or parsed["NAME"] == ":memory:":
        raise refusal
    return parsed


def mail_server() -> MailServer:
    if not (written := _written("BAECHA_MAIL_URL")):
        return MailServer()
    url = _split(written)
    if not url or url.scheme not in MAIL_PORTS or url.path.strip("/") or url.query:
        raise SystemExit(
            "BAECHA_MAIL_URL must be smtps://, smtp+tls:// or, unencrypted, smtp://, and then "
            f"user:password@host:port and nothing more. {ESCAPES}"
        )
    user, password = unquote(url.username or ""), unquote(url.password or "")
    if bool(user) != bool(password) or not (user + password).isascii():
        raise SystemExit("BAECHA_MAIL_URL needs both a user and a password, in ASCII, or neither.")
    port = url.port or MAIL_PORTS[url.scheme]
    return MailServer(url.scheme, url.hostname or "", port, user, password)


def mail_sender(server: MailServer) -> str:
    written = _written("BAECHA_MAIL_FROM") or "baecha@localhost"
    try:
        address = parseaddr(sanitize_address(written, "utf-8"))[1]
    except (AttributeError, IndexError, ValueError):
        address = ""
    if server.host and not re.fullmatch(r"[^@\s]+@[^@\s]+", address):
        raise SystemExit(
            'BAECHA_MAIL_FROM must be one address, as in plans@example.org or "Hill Buses, '
            f'Planning" <plans@example.org>, not {written!r}.'
        )
    return written


def tile_origins(tile_url: str) -> list[str]:
    """For the content policy, whose wildcard could not stand for the {s} of `tile-{s}.`."""
    if not tile_url:
        return []
    refusal = SystemExit(
        "BAECHA_MAP_TILE_URL must be like https://{s}.tiles.example.org/{z}/{x}/{y}.png, with a "
        "host name or IPv4 address, no password, and no other placeholder but {-y} and {r}."
    )
    named = set(re.findall(r"\{(.*?)\}", tile_url))
    if not ({"z", "x"} <= named <= TILE_PLACEHOLDERS and named & {"y", "-y"}):
        raise refusal
    if re.match(r"/[^/]", tile_url):
        return []  # The reverse proxy serves them, under the site's own name.
    origins = []
    for subdomain in TILE_SUBDOMAINS:
        written = tile_url.replace("{s}", subdomain)
        origin = re.match(r"(?:https?:)?//[a-z\d.-]+(?::\d+)?(?=[/?])", written, re.I | re.A)
        if origin is None:
            raise refusal
        origins.append(origin[0].removeprefix("//"))
    return list(dict.fromkeys(origins))


def _written(name: str) -> str:
    return os.environ.get(name, "").strip()


def _split(written: str) -> SplitResult | None:
    """None unless it has a usable host and port."""
    try:
        url = urlsplit(written)
        host = (url.hostname or "").encode("idna")
        return url if host and b" " not in host and url.port != 0 and "#" not in written else None
    except ValueError:
        return None
