"""The child's side of a `Family`: it ends with its parent, hears it, and reports to it."""

import ctypes
import json
import os
import signal
import sys
import threading
from typing import Any

PR_SET_PDEATHSIG = 1


def follow_parent(niceness: int = 10) -> threading.Event:
    """Ends this process when its parent dies. The event is set when the parent asks it to stop."""
    cancelled = threading.Event()

    def listen() -> None:
        while os.read(0, 64):
            cancelled.set()
        os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    if sys.platform == "linux":
        # The thread cannot run while native code holds the interpreter; the kernel can.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if hasattr(os, "nice"):
        os.nice(niceness)  # Pages come first.
    return cancelled


def report(**progress: Any) -> None:
    """Becomes the work's `progress`. With `handing_over`, a cancel waits for the result."""
    print(json.dumps({"progress": progress}, allow_nan=False), flush=True)
