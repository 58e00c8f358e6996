"""Compiles every solver's kernels ahead of the first solve: `python -m solvers.warm_up`.

A solver with numba kernels has a `warm_up.py`, whose `warm_up()` runs them on a tiny problem.
"""

from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path


def warm_up(solver: str) -> None:
    import_module(f"solvers.{solver}.warm_up").warm_up()


if __name__ == "__main__":
    solvers = sorted(module.parent.name for module in Path(__file__).parent.glob("*/warm_up.py"))
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        list(pool.map(warm_up, solvers))
