"""The two methods: simulated annealing with a Lagrangian bound, and Kim and Hong's columns.

`solve` anneals from a min-cost flow's rosters, in rounds that grow longer. A mending is a short,
cool run from a round's result. A small fleet also goes to CP-SAT (`exact`) and to column generation
(`columns`), either of which may prove a plan best.
"""

import time

from solvers.control import Result, Stage, Stop, StopReason
from solvers.rolling_stock.annealing import Annealer
from solvers.rolling_stock.bounds import Proof, cost_bound, prove, rounded_up
from solvers.rolling_stock.columns import RosterMaster
from solvers.rolling_stock.cooling import Run
from solvers.rolling_stock.flow import cover_until
from solvers.rolling_stock.network import Network, build_network
from solvers.rolling_stock.problem import PinsUnmet, Plan, Problem, Task
from solvers.rolling_stock.ranking import Rosters, rank
from solvers.rolling_stock.replanning import mend_among_few

# Sizes are trainsets times nodes.
DIRECT_MODEL_SIZE = 500
COLUMNS_SIZE = 6000
FIRST_STEPS = 120
MAIN_SHARE = 0.96  # Of the time left. The rest is for mending.
ROUGH_MAIN_SHARE = 0.8  # Of a round that is likely to need more mending.
SECONDS_AFTER_COMPILING = 8
CHECKING_SECONDS_A_ROUTING = 6e-5
PROVING_SHARE = 0.1
MOST_PROVING_ROUNDS = 1500
MENDINGS = 6
FINEST_COST = 1e-6  # Figures and bounds resolve no less, so nothing is proven of smaller costs.
COOLED = 0.8
HURRIED_SHORTFALL = 0.01  # Of the routings.
STEPS_A_NODE = 40  # No round of annealing is longer.


class Incumbent:
    """The best rosters so far, and what is known of how good they are."""

    def __init__(self, plain: Network, network: Network, stop: Stop) -> None:
        self.plain, self.network, self.stop = plain, network, stop
        self.rosters: Rosters = [[] for _ in network.problem.trainsets]
        self.rank = rank(network, self.rosters)
        self.relaxed, covers_most = cover_until(network, stop)  # Without maintenance.
        self.least_uncovered = rank(network, self.relaxed).uncovered if covers_most else (0, 0, 0)
        self.proofs: list[list[list[Proof]]] = []  # Each is a bound, in shares that add up.
        self.least_cost: tuple[tuple[int, ...], float] | None = None  # With so much uncovered.
        self.has_tiny_costs = any(0 < cost < FINEST_COST for cost in plain.problem.costs)
        self.settled = False  # An exact model has shown that nothing is better.

    def offer(self, rosters: Rosters) -> None:
        offered = rank(self.network, rosters)
        if offered < self.rank:
            self.rosters, self.rank = rosters, offered
            self.stop.report(Stage.IMPROVING, cost=offered.cost, uncovered=sum(self._left()))

    def offer_plain(self, rosters: Rosters) -> None:
        """Rosters of the network without the days ahead."""
        self.offer(self.network.rosters(self.plain.plan(rosters)))

    @property
    def cost_bound(self) -> float:
        bounds = [cost_bound(self.plain, proofs, self.rank) for proofs in [[], *self.proofs]]
        if self.least_cost and self.least_cost[0] == self.rank.uncovered:
            bounds.append(self.least_cost[1])
        return rounded_up(self.plain, max(bounds))

    @property
    def covers_most(self) -> bool:
        return self.rank.uncovered == self.least_uncovered

    @property
    def shortfall(self) -> int:
        return max(0, sum(self.rank.uncovered) - sum(self.least_uncovered))

    @property
    def cheapest(self) -> bool:
        return self.covers_most and self.rank.cost <= self.cost_bound + FINEST_COST / 2

    @property
    def proven(self) -> bool:
        if self.settled:
            return True
        keep = self.plain.problem.keep
        changes_count = keep.roster_price or keep.task_price
        return self.cheapest and not (self.rank.owed or changes_count or self.has_tiny_costs)

    @property
    def done(self) -> bool:
        ready = not self.rank.ahead and not self.plain.problem.ahead.goes_on
        return self.stop.due() or self.settled or (self.proven and ready)

    def result(self) -> Result[Plan]:
        plan, problem = self.network.plan(self.rosters), self.plain.problem
        if self.rank.pinned:
            unmet = [
                job for job, unit in problem.keep.pinned.items() if Task(job) not in plan[unit]
            ]
            raise PinsUnmet(unmet)
        _, service, standby = self.least_uncovered
        lost_service, lost_standby = self._lost()
        bound = {"uncovered_service": service + lost_service, "cost": self.cost_bound}
        bound["uncovered"] = bound["uncovered_service"] + lost_standby
        bound["uncovered"] += standby if service == self.rank.service else 0
        return Result(plan, StopReason.PROVEN if self.proven else self.stop.reason, bound)

    def _lost(self) -> tuple[int, int]:
        """The service and standby routings that the past left uncovered."""
        routings = self.plain.problem.routings
        known = {*self.plain.tasks, *(task for past in self.plain.past for task in past)}
        lost = [it.standby for number, it in enumerate(routings) if Task(number) not in known]
        return len(lost) - sum(lost), sum(lost)

    def _left(self) -> tuple[int, ...]:
        return *self._lost(), *self.rank.uncovered


def solve(problem: Problem, stop: Stop, seed: int = 0) -> Result[Plan]:
    """Raises PinsUnmet."""
    stop.report(Stage.PREPARING)
    plain = build_network(problem)
    network = build_network(problem, look_ahead=True) if problem.ahead.routings else plain
    if not problem.trainsets or not len(network.arrays.nodes):
        best = Incumbent(plain, network, stop)
        best.settled = True
        return best.result()
    annealer = Annealer(network, seed)
    best = Incumbent(plain, network, _after_compiling(annealer, stop))
    stop = best.stop = annealer.limit = _before_checking(problem, best.stop)
    stop.report(Stage.SEARCHING)
    start = network.rosters(problem.keep.earlier) if problem.keep.earlier else best.relaxed
    if not problem.keep.roster_price:
        best.offer(annealer.repair(start, stop))
    nodes = len(network.arrays.nodes)
    if problem.keep.roster_price:
        best.offer(
            mend_among_few(annealer, best.least_uncovered, stop.within(stop.remaining * 0.6))
        )
    mended = bool(problem.keep.roster_price) and best.covers_most and not best.rank.owed
    trial = stop.within(stop.remaining / 5)
    if not (mended or stop.due()):
        first = Run(min(FIRST_STEPS, 2 * nodes))
        _round(best, annealer, start, first, trial)
    # A round that the clock cut short leaves a little uncovered even where all could be covered.
    excused = HURRIED_SHORTFALL * len(problem.routings) * trial.due()
    size = nodes * len(problem.trainsets)
    if size <= DIRECT_MODEL_SIZE and not stop.due():
        _settle(best, stop.within(stop.remaining / 2), seed)
    if not best.done or (best.settled and not best.least_cost):
        proving = stop.within(stop.remaining * PROVING_SHARE)
        _bound(best, proving, seed, size <= COLUMNS_SIZE and not mended)
    if mended:
        return best.result()
    steps, most_steps = FIRST_STEPS, min(STEPS_A_NODE * nodes, nodes**2 // 2)
    while not best.done and steps < most_steps:
        # Rounds grow, and the last has all the time left: one long round beats several short ones.
        affordable = MAIN_SHARE * stop.remaining / max(annealer.seconds_a_step, 1e-6)
        scarce = not best.covers_most and best.shortfall >= excused
        steps = min((4 if scarce else 8) * steps, most_steps)
        if is_last := affordable < (3 if scarce else 25) * steps:
            steps = int(min(1.5 * affordable, most_steps))  # The clock cuts that down.
        _round(best, annealer, start, Run(max(1, steps), scarce=scarce), stop)
        if is_last:
            break
    for _ in range(MENDINGS):
        if not best.done:
            mending = Run(max(FIRST_STEPS, steps // 16), COOLED)
            best.offer(annealer.anneal(best.rosters, mending, stop))
    return best.result()


def solve_as_published(problem: Problem, stop: Stop, seed: int = 0) -> Result[Plan]:
    """Column generation, then one integer solve over its columns. Raises PinsUnmet."""
    network = build_network(problem)
    best = Incumbent(network, network, stop)
    best.stop = _before_checking(problem, stop)
    if problem.trainsets and len(network.arrays.nodes):
        stop.report(Stage.SEARCHING)
        _generate_columns(best, best.relaxed, best.stop, seed)
    return best.result()


def _generate_columns(best: Incumbent, relaxed: Rosters, stop: Stop, seed: int) -> RosterMaster:
    """The published method, which does not look ahead."""
    master = RosterMaster(best.plain)
    first = Annealer(best.plain, seed, stop).repair(relaxed, stop)  # Any legal start.
    master.add(list(enumerate(first)))
    master.generate(stop.within(stop.remaining * 0.7))
    best.offer_plain(master.choose(stop, seed, first))
    best.proofs.append([master.proofs])
    return master


def _before_checking(problem: Problem, stop: Stop) -> Stop:
    """Leaves time to write the plan out and check it."""
    reserve = CHECKING_SECONDS_A_ROUTING * len(problem.routings)
    return stop.within(max(stop.remaining - reserve, stop.remaining / 2))


def _after_compiling(annealer: Annealer, stop: Stop) -> Stop:
    """The first solve after an install compiles the kernels, and still gets time to search."""
    allowed, began = stop.remaining, time.monotonic()
    annealer.compile()
    if time.monotonic() - began < SECONDS_AFTER_COMPILING / 2:
        return stop
    seconds = max(stop.remaining, min(allowed, SECONDS_AFTER_COMPILING))
    return Stop(seconds, stop.cancelled, stop.on_progress)


def _round(best: Incumbent, annealer: Annealer, start: Rosters, run: Run, stop: Stop) -> None:
    """Anneals from the start, then mends for as long as that covers more."""
    share = ROUGH_MAIN_SHARE if run.scarce or run.steps < 3 * FIRST_STEPS else MAIN_SHARE
    rosters = annealer.anneal(start, run, stop.within(share * stop.remaining))
    achieved = rank(best.network, rosters)
    best.offer(rosters)
    for attempt in range(MENDINGS):
        is_short = achieved.uncovered != best.least_uncovered
        if best.done or stop.due() or not (is_short or achieved.owed or achieved.ahead):
            break
        # What lies ahead must never be the reason why a routing of the plan is given up.
        annealer.looks_ahead = not (is_short and attempt % 3 == 2)
        mended = annealer.anneal(rosters, Run(min(FIRST_STEPS, run.steps), COOLED), stop)
        if (reached := rank(best.network, mended)) < achieved:
            rosters, achieved = mended, reached
            best.offer(rosters)
        elif attempt >= 2:
            break
    annealer.looks_ahead = True


def _settle(best: Incumbent, stop: Stop, seed: int) -> None:
    from solvers.rolling_stock.exact import DirectModel  # CP-SAT is slow to import.

    problem, alone = best.plain.problem, best.network is best.plain
    known = best.plain.rosters(best.network.plan(best.rosters))
    found = DirectModel(best.plain, stop).solve(known, seed)
    rosters = found.rosters or known
    best.offer_plain(rosters)
    if found.proven and not best.has_tiny_costs:
        optimum = rank(best.plain, rosters)
        best.least_uncovered, best.settled = optimum.uncovered, alone
        if not (problem.requests or problem.keep.roster_price or problem.keep.task_price):
            best.least_cost = optimum.uncovered, optimum.cost


def _bound(best: Incumbent, stop: Stop, seed: int, by_columns: bool) -> None:
    stop.report(Stage.PROVING, cost=best.rank.cost)
    rounds = min(MOST_PROVING_ROUNDS, 200 + len(best.plain.arrays.nodes))
    share = stop.within(stop.remaining / 3) if by_columns else stop
    best.proofs.append(prove(best.plain, best.rank, share, rounds))
    if by_columns and (best.rank.owed or not best.cheapest):
        # The published method's plan is among those offered, so ours is never the worse.
        relaxed, _ = cover_until(best.plain, stop)
        master = _generate_columns(best, relaxed, stop.within(stop.remaining * 0.8), seed)
        if best.network is best.plain:
            master.add(list(enumerate(best.rosters)))
            best.offer(master.choose(stop, seed, best.rosters))
