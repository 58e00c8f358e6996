"""The kernel's one way in, so that it is compiled once."""

from collections.abc import Callable
from pathlib import Path
from zlib import crc32

from numba import njit

from solvers.shuttle.kernel.annealing import iterate, keep_if_best
from solvers.shuttle.kernel.state import NOW, Records, State
from solvers.shuttle.kernel.steps import read_steps, write_steps

LOAD, BUILD, SEARCH, EXPORT = range(4)


def _compiled() -> Callable[[State, int, Records, int], int]:
    # numba's cache watches this file alone, but its key includes what a function closes over.
    sources = sorted(Path(__file__).parent.glob("*.py"))
    edition = crc32(b"".join(source.read_bytes() for source in sources))

    @njit(cache=True, nogil=True, error_model="numpy", _nrt=False)
    def run(s: State, task: int, steps: Records, iterations: int) -> int:
        """Returns the number of steps exported, or of iterations made."""
        if task == EXPORT:
            return write_steps(s, steps)
        if task == LOAD:
            read_steps(s, steps)
            keep_if_best(s)
            return edition
        for done in range(iterations):
            if task == SEARCH and (
                s.halt[0] or (s.control[0].squeezing and not s.tally[NOW].short)
            ):
                return done
            iterate(s, task == BUILD)
        return iterations

    return run


run = _compiled()
