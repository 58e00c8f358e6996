"""A receiver of webhooks on loopback. Tests send to nothing else."""

import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

TRICKLE = "trickle"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        server.received.append((self.path, dict(self.headers), body))
        if server.status == TRICKLE:
            with suppress(OSError):
                self.wfile.write(b"HTTP/1.1 200 OK\r\nSlow: ")
                while not server.stopping.wait(0.02):
                    self.wfile.write(b".")
            return
        self.send_response(server.status)
        self.send_header("Location", f"{server.url}/elsewhere")
        if server.retry_after:
            self.send_header("Retry-After", server.retry_after)
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *args):
        pass


class Receiver(ThreadingHTTPServer):
    def __init__(self, tls):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.status, self.received, self.connections = 204, [], 0
        self.retry_after = ""
        self.stopping = threading.Event()

    def verify_request(self, request, client_address):
        self.connections += 1
        return True


@contextmanager
def receiving(tls=None):
    with Receiver(tls) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.stopping.set()
            server.shutdown()
