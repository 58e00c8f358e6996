"""OR-Tools' maximum flow, from node 0 to node 1, in a way that can be stopped.

The engine holds the interpreter until it is done, so a large graph gets a process of its own.
"""

import ctypes
import signal
import subprocess
import sys
from contextlib import suppress
from tempfile import TemporaryFile

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from solvers.control import Stop
from solvers.headways.problem import Ints

SOURCE, SINK = 0, 1
MOST_ARCS_HERE = 600_000  # So many take a fraction of a second.
PR_SET_PDEATHSIG = 1


def source_side(arcs: Ints, stop: Stop) -> Ints | None:
    """Of a minimum cut. `arcs` is tails, heads and capacities. None if `stop` fell due first."""
    if arcs.shape[1] <= MOST_ARCS_HERE:
        return _cut(arcs)
    with TemporaryFile() as graph, TemporaryFile() as answer:  # Gone even if this is killed.
        np.save(graph, arcs)
        graph.seek(0)
        command = [sys.executable, "-P", "-m", __name__]
        with subprocess.Popen(command, stdin=graph, stdout=answer) as engine:
            while engine.poll() is None:
                if stop.due():
                    engine.kill()
                    return None
                with suppress(subprocess.TimeoutExpired):
                    engine.wait(0.1)
        if engine.returncode:
            raise RuntimeError(f"The flow engine ended with code {engine.returncode}.")
        answer.seek(0)
        nodes: Ints = np.load(answer)
    return nodes


def _cut(arcs: Ints) -> Ints:
    flow = SimpleMaxFlow()
    flow.add_arc_with_capacity(SOURCE, SINK, 0)
    flow.add_arcs_with_capacity(*arcs)
    if (status := flow.solve(SOURCE, SINK)) != flow.OPTIMAL:
        raise RuntimeError(f"The flow has no answer: {status}.")
    return np.array(flow.get_source_side_min_cut())


if __name__ == "__main__":
    if sys.platform == "linux":  # Elsewhere, one whose parent is killed ends when its cut is made.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    np.save(sys.stdout.buffer, _cut(np.load(sys.stdin.buffer)))
