"""As much of an SMTP server as sending one mail needs, on loopback."""

import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler, ThreadingTCPServer

HANG_UP = "hang up"
USUAL_REPLIES = {
    "greeting": "220 ready",
    "EHLO": "250-hello\r\n250 AUTH PLAIN",
    "AUTH": "235 welcome",
    "DATA": "354 go on",
    "QUIT": "221 goodbye",
}


class Handler(StreamRequestHandler):
    def handle(self):
        self.server.connections += 1
        reply = self.answer("greeting")
        while reply != HANG_UP and (line := self.rfile.readline()):
            reply = self.answer(line[:4].decode().upper())
            if reply.startswith("354"):
                written = b"".join(iter(self.rfile.readline, b".\r\n"))
                if "message" not in self.server.replies:
                    self.server.taken.append(message_from_bytes(written, policy=policy.default))
                reply = self.answer("message")

    def answer(self, step):
        reply = (USUAL_REPLIES | self.server.replies).get(step, "250 done")
        if reply != HANG_UP:
            self.wfile.write(f"{reply}\r\n".encode())
        return reply


@contextmanager
def serving_mail():
    """Set `replies["RCPT"]`, or another step's, to have it answer otherwise."""
    with ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.replies, server.taken, server.connections = {}, [], 0
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
