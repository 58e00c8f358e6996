import threading
from dataclasses import replace

import numpy as np
import pytest

from solvers.control import Stop
from solvers.flow import kernel, simplex
from solvers.flow.graph import Graph, cheapest_flow
from solvers.flow.simplex import Simplex


@pytest.fixture(params=["compiled", "uncompiled"])
def either_way(request, monkeypatch):
    if request.param == "uncompiled":
        for name, function in list(vars(kernel).items()):
            if hasattr(function, "py_func"):
                monkeypatch.setattr(kernel, name, function.py_func)


def random_graph(rng, nodes):
    """Feasible, because the supplies are those of some flow. Has loops and negative cycles."""
    tail, head = rng.integers(0, nodes, (2, 5 * nodes))
    capacity = rng.integers(0, 4, len(tail))
    flow = rng.integers(0, capacity + 1)
    supply = np.bincount(tail, flow, nodes) - np.bincount(head, flow, nodes)
    return Graph(supply.astype(np.int64), tail, head, capacity, rng.integers(-5, 10, len(tail)))


def assert_cheapest(graph, flow):
    nodes = len(graph.supply)
    assert ((flow >= 0) & (flow <= graph.capacity)).all()
    sent = np.bincount(graph.tail, flow, nodes) - np.bincount(graph.head, flow, nodes)
    assert (sent == graph.supply).all()
    assert flow @ graph.cost == cheapest_flow(graph) @ graph.cost


def test_it_equals_or_tools_from_any_core_and_after_costs_change(either_way):
    rng = np.random.default_rng(0)
    for nodes in range(1, 40):
        graph = random_graph(rng, nodes)
        engine = Simplex(graph, rng.random(len(graph.tail)) < 0.3)
        assert engine.solve(Stop())
        assert_cheapest(graph, engine.flow())
        changed = replace(graph, cost=graph.cost + rng.integers(-3, 4, len(graph.tail)))
        assert engine.solve(Stop(), changed.cost)
        assert_cheapest(changed, engine.flow())


def test_it_stops_between_slices_and_can_go_on(monkeypatch):
    monkeypatch.setattr(simplex, "WORK_PER_SLICE", 10)
    graph = random_graph(np.random.default_rng(1), 50)
    engine, cancelled = Simplex(graph, graph.cost < 3), threading.Event()
    cancelled.set()
    assert not engine.solve(Stop(cancelled=cancelled))
    assert engine.solve(Stop())
    assert_cheapest(graph, engine.flow())
