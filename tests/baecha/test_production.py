import os
import runpy
from unittest.mock import patch

from tests.baecha.processes import baecha, install_at


def test_the_deployment_check_is_clean_behind_tls(tmp_path):
    production = install_at(tmp_path) | {"BAECHA_URL": "https://plans.example.org"}
    assert "no issues" in baecha(production, "check", "--deploy", "--fail-level", "INFO").stdout


def test_pages_forbid_inline_and_foreign_code(client, db):
    policy = client.get("/accounts/login/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_another_wsgi_server_gets_the_installs_own_settings(monkeypatch):
    monkeypatch.setenv("BAECHA_SETTINGS", "own_settings")
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE")
    with patch("django.core.wsgi.get_wsgi_application"):
        runpy.run_module("baecha.wsgi")
    assert os.environ["DJANGO_SETTINGS_MODULE"] == "own_settings"
