"""The real server, asked as a reverse proxy on loopback would ask it."""

import subprocess
from contextlib import closing
from http.client import HTTPConnection

import pytest
from django.core.management import CommandError

from baecha.proxies import behind, trusted_networks
from baecha.web import open_site
from benchmarks.site.postgres import free_port
from tests.baecha.processes import command, install_at, shared_database_url


@pytest.mark.django_db(transaction=True)
def test_behind_a_proxy_given_by_name_only_plain_http_is_redirected(tmp_path):
    port = free_port()
    install = install_at(tmp_path, shared_database_url()) | {
        "BAECHA_URL": "https://plans.example.org",
        "BAECHA_PROXY": "localhost",
        "BAECHA_WEB_PROCESSES": "1",
    }

    def status(scheme):
        headers = {"Host": "plans.example.org", "X-Forwarded-Proto": scheme}
        with closing(HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
            connection.request("GET", "/accounts/login/", headers=headers)
            return connection.getresponse().status

    serve = command("serve", "--no-workers", "--port", port)
    with subprocess.Popen(serve, env=install, stdout=subprocess.PIPE, text=True) as site:
        try:
            assert "Baecha is at" in site.stdout.readline()
            assert (status("https"), status("http")) == (200, 301)
        finally:
            site.kill()


@pytest.mark.parametrize(
    ("proxies", "peer", "is_believed"),
    [
        ("127.0.0.1", "127.0.0.1", True),
        ("127.0.0.0/8", "127.0.0.9", True),
        ("192.0.2.1, 0:0:0:0:0:0:0:1", "::1", True),
        ("192.0.2.1 localhost", "127.0.0.1", True),
        ("*", "::1", True),
        ("localhost,127.0.1.0/24", "127.0.0.9", False),
        ("", "127.0.0.1", False),
    ],
)
def test_only_a_proxy_is_believed(proxies, peer, is_believed, monkeypatch):
    def application(environ, start_response):
        return environ["wsgi.url_scheme"], environ["REMOTE_ADDR"]

    monkeypatch.setenv("BAECHA_PROXY", proxies)
    request = {"REMOTE_ADDR": peer, "wsgi.url_scheme": "http", "SERVER_PORT": "8000"}
    request |= {"HTTP_X_FORWARDED_PROTO": "https", "HTTP_X_FORWARDED_FOR": "192.0.2.7"}
    seen = behind(trusted_networks(), application)(request, None)
    assert seen == (("https", "192.0.2.7") if is_believed else ("http", peer))
    assert ("HTTP_X_FORWARDED_FOR" in request) == is_believed


@pytest.mark.parametrize(
    "proxies", ["127.0.0.1:8080", "127.0.1", "127.0.0.1/8", "http://localhost", "no-such-proxy", ""]
)
def test_a_proxy_that_could_never_match_is_refused_at_start(proxies, settings, monkeypatch):
    def not_found(*args, **kwargs):
        raise OSError("Name or service not known")

    settings.SECURE_SSL_REDIRECT = True
    monkeypatch.setattr("socket.getaddrinfo", not_found)
    monkeypatch.setenv("BAECHA_PROXY", proxies)
    with pytest.raises(CommandError, match="BAECHA_PROXY"):
        open_site("127.0.0.1", 0)


def test_so_is_an_address_with_a_path(settings):
    settings.SITE_URL = "http://plans.example.org/baecha"
    with pytest.raises(CommandError, match="no path"):
        open_site("127.0.0.1", 0)
