"""A further web process, on sockets that it inherits: `python -m baecha.web_process FD...`"""

import os
import signal
import socket
import sys
import threading

from runtime.families import wait_for_parent_to_end


def end_with_parent() -> None:
    """At once, even while starting: the parent's successor needs the port."""
    wait_for_parent_to_end()
    os._exit(1)


def main(numbers: list[str]) -> None:
    threading.Thread(target=end_with_parent, daemon=True).start()
    from baecha.web import answer_on

    threads = answer_on([socket.socket(fileno=int(number)) for number in numbers])
    stopping = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    while not stopping.wait(0.5):
        pass
    threads.shutdown()


if __name__ == "__main__":
    main(sys.argv[1:])
