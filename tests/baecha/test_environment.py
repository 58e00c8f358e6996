"""What the settings make of the environment."""

import runpy
import sys

import pytest

from tests.baecha.processes import baecha, install_at

MAIL = "smtps://user:hunter2@mail.example"
TILES = "/{z}/{x}/{y}.png"


@pytest.fixture
def settings_with(monkeypatch):
    def read(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        return runpy.run_module("baecha.settings.site")

    monkeypatch.delitem(sys.modules, "baecha.settings.site")
    return read


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BAECHA_MAIL_URL", "smtp+ssl://user:hunter2@mail.example"),
        ("BAECHA_MAIL_URL", "smtp://user:hunter2@mail.example?tls=true"),
        ("BAECHA_MAIL_URL", "mail.example:25"),
        ("BAECHA_MAIL_URL", "smtps://user:12/hunter2@mail.example"),
        ("BAECHA_MAIL_URL", "smtps://user:hunter2#1@mail.example"),
        ("BAECHA_MAIL_URL", "smtps://user@mail.example"),
        ("BAECHA_MAIL_URL", "smtps://user:hunter2é@mail.example"),
        ("BAECHA_MAIL_URL", "smtps://user:hunter2@mail.example:port"),
        ("BAECHA_MAIL_FROM", "Hill Buses"),
        ("BAECHA_MAIL_FROM", "plans@"),
        ("BAECHA_MAIL_FROM", "Hill Buses, Planning <plans@hill.example>"),
        ("BAECHA_MAIL_FROM", "a@hill.example\nBcc: b@hill.example"),
        ("BAECHA_URL", "plans.example.org"),
        ("BAECHA_URL", "https:/plans.example.org"),
        ("BAECHA_URL", "htps://plans.example.org"),
        ("BAECHA_URL", "https://a.example, https://b.example"),
        ("DATABASE_URL", "sqlite://"),
        ("DATABASE_URL", "mysql://user:hunter2@db.example/baecha"),
        ("DATABASE_URL", "postgres://user:hunter2#1@db.example/baecha"),
        ("DATABASE_URL", "db.example/baecha"),
        ("BAECHA_WEBHOOKS_MAY_BE_PRIVATE", "ture"),
        ("BAECHA_WORKERS", "two"),
        ("BAECHA_MAP_TILE_URL", f"tiles.example{TILES}"),
        ("BAECHA_MAP_TILE_URL", "https://tiles.example/"),
        ("BAECHA_MAP_TILE_URL", f"https://{{a-c}}.tiles.example{TILES}"),
        ("BAECHA_MAP_TILE_URL", f"https://tiles.example{TILES}?key={{apikey}}"),
        ("BAECHA_MAP_TILE_URL", f"https://user:hunter2@tiles.example{TILES}"),
    ],
)
def test_what_would_be_misread_is_refused_without_quoting_a_password(settings_with, name, value):
    with pytest.raises(SystemExit, match=name) as raised:
        settings_with(**{"BAECHA_MAIL_URL": MAIL, name: value})
    assert "hunter2" not in str(raised.value)


def test_the_command_stops_with_one_plain_line(tmp_path):
    install = install_at(tmp_path) | {"BAECHA_MAIL_URL": "tls://user:hunter2@mail.example"}
    ended = baecha(install, "check", check=False)
    [line] = ended.stderr.splitlines()
    assert (ended.returncode, line.split()[0]) == (1, "BAECHA_MAIL_URL")


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtp://relay", ("relay", 25, False, False, "")),
        ("SMTP+TLS://a%40b:p%2F@mail.example/", ("mail.example", 587, True, False, "p/")),
        ("smtps://a@b:p@ss@mail.example:2465", ("mail.example", 2465, False, True, "p@ss")),
    ],
)
def test_each_mail_scheme_is_read(settings_with, url, expected):
    read = settings_with(BAECHA_MAIL_URL=url)
    names = ("HOST", "PORT", "USE_TLS", "USE_SSL", "HOST_PASSWORD")
    assert tuple(read[f"EMAIL_{name}"] for name in names) == expected


@pytest.mark.parametrize(
    "sender", ["", "plans@relay", "Hill Inc. <a@hill.example>", '"한빛, 여객" <a@hill.example>']
)
def test_a_usable_sender_is_kept(settings_with, sender):
    read = settings_with(BAECHA_MAIL_URL=MAIL, BAECHA_MAIL_FROM=sender)
    assert read["DEFAULT_FROM_EMAIL"] == (sender or "baecha@localhost")


def test_an_address_in_capitals_is_as_secure_as_any(settings_with):
    read = settings_with(BAECHA_URL="HTTPS://Plans.Example.org:443/")
    assert read["SESSION_COOKIE_SECURE"]
    assert read["CSRF_TRUSTED_ORIGINS"] == ["https://plans.example.org"]


def test_a_tilde_is_the_home_folder_unless_files_lie_under_that_name(
    settings_with, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    environment = {"HOME": str(tmp_path / "home"), "BAECHA_FILES": "~/files"}
    assert settings_with(**environment)["MEDIA_ROOT"] == tmp_path / "home" / "files"
    (tmp_path / "~" / "files").mkdir(parents=True)
    assert settings_with(**environment)["MEDIA_ROOT"].resolve() == tmp_path / "~" / "files"


@pytest.mark.parametrize(
    ("start", "allowed"),
    [
        ("https://tile-{s}.example", [f"https://tile-{each}.example" for each in "abc"]),
        ("http://tiles.example:8080/{s}", ["http://tiles.example:8080"]),
        ("//tiles.example", ["tiles.example"]),
        ("/tiles", []),
    ],
)
def test_the_content_policy_allows_just_the_tile_servers(settings_with, start, allowed):
    policy = settings_with(BAECHA_MAP_TILE_URL=start + TILES)["CONTENT_SECURITY_POLICY"]
    assert policy["DIRECTIVES"]["img-src"] == ["'self'", "data:", *allowed]
