"""Chromium, the site on loopback, and real workers.

def test_something(browse, planner, workers):
    page = browse(planner)
    page.get_by_role("link", name="Blocks").click()
"""

import os
import shutil
import threading

import pytest
from django.conf import settings as django_settings
from playwright.sync_api import expect, sync_playwright

from baecha.workers import Workers
from tests.baecha.processes import shared_database_url

PATIENCE_MS = 90_000
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

# Playwright keeps an event loop in this thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def chromium():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "chrome"])), None)
    if path is None:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium, live_server, company, signed_in):
    """Opens a window as that person, or as nobody. A script or policy error fails the test."""
    windows, errors = [], []

    def note_policy_error(message):
        if "Content Security Policy" in message.text:
            errors.append(message.text)

    def open_window(actor=None, path="/", width=1400, height=900):
        window = chromium.new_context(
            base_url=live_server.url, viewport={"width": width, "height": height}
        )
        windows.append(window)
        window.set_default_timeout(PATIENCE_MS)
        if actor:
            cookie = signed_in(actor).cookies[django_settings.SESSION_COOKIE_NAME]
            window.add_cookies(
                [{"name": cookie.key, "value": cookie.value, "url": live_server.url}]
            )
        page = window.new_page()
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("console", note_policy_error)
        page.goto(path)
        return page

    yield open_window
    for window in windows:
        window.close()
    # A request that is still being answered could deadlock with the emptying of the database.
    for thread in threading.enumerate():
        if "process_request" in thread.name:
            thread.join(5)
    assert errors == []


@pytest.fixture
def workers(live_server, company, settings, monkeypatch):
    """Both django-q2 clusters, as processes, on the test's database and files."""
    monkeypatch.setenv("DATABASE_URL", shared_database_url())
    monkeypatch.setenv("BAECHA_FILES", str(settings.MEDIA_ROOT))
    monkeypatch.setenv("BAECHA_WORKERS", "1")
    with Workers() as running:
        yield running
