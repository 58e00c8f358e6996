import runpy
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from depots.models import Place

pytestmark = pytest.mark.browser

TILE = b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>'


class Tiles(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "image/svg+xml")
        self.end_headers()
        self.wfile.write(TILE)


@pytest.fixture
def tile_port():
    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server.server_port
        server.shutdown()


@pytest.mark.parametrize("host", ["{s}.tiles.localhost", "tiles-{s}.localhost"])
def test_tiles_come_from_every_subdomain(browse, planner, settings, monkeypatch, tile_port, host):
    # Chromium takes every name under localhost for loopback, without looking it up.
    monkeypatch.setenv("BAECHA_MAP_TILE_URL", f"http://{host}:{tile_port}/{{z}}/{{x}}/{{y}}.svg")
    monkeypatch.delitem(sys.modules, "baecha.settings.site")
    read = runpy.run_module("baecha.settings.site")
    for name in ("MAP_TILE_URL", "CONTENT_SECURITY_POLICY"):
        setattr(settings, name, read[name])
    Place.objects.create(company=planner.company, code="A", lat=37.5, lon=127)
    page = browse(planner, "/c/hill/data/places/")
    hosts = page.locator("img.leaflet-tile").evaluate_all(
        "tiles => Promise.all(tiles.map(t => t.decode().then(() => new URL(t.src).hostname)))"
    )
    assert set(hosts) == {host.format(s=each) for each in "abc"}
