"""Every timetable of a tiny problem, second by second. It knows only the rules as documented."""

from functools import cache
from itertools import product

from solvers.shuttle.problem import Revisits


def best_aims(problem):  # noqa: C901
    """(minus students, buses, running seconds) of the best plan, or None if there is no plan."""
    fleets = [fleet for fleet in problem.fleets for _ in range(fleet.count)]
    students = sorted(
        ((g.time, g.place, g.school) for g in problem.groups for _ in range(g.students)),
        key=lambda student: student[0],
    )
    lines = {}
    for time, place, school in students:
        lines.setdefault((place, None if problem.mixed_loads else school), []).append(
            (time, school)
        )
    keys, horizon = list(lines), max(school.latest for school in problem.schools)

    @cache
    def best(now, buses, queues):
        """Calls are made in the order in which they leave their stops.

        A bus is (place, free at, riders, last school arrival), and a queue (taken, bus, left at).
        """
        outcomes = []
        served = {keys[n][0] for n, queue in enumerate(queues) if queue[0]}
        if problem.required <= served and all(map(can_end, fleets, buses)):
            outcomes.append((0, 0, sum(bus[3] for bus in buses if bus)))
        for number in range(len(buses)):
            for gain, then, bus, after in moves(now, number, buses[number], queues):
                if rest := best(then, (*buses[:number], bus, *buses[number + 1 :]), after):
                    outcomes.append(tuple(a + b for a, b in zip(gain, rest, strict=True)))
        return min(outcomes, default=None)

    def can_end(fleet, bus):
        return not bus or (
            not bus[2] and bus[1] + problem.travel[bus[0], fleet.depot] <= fleet.back_by
        )

    def moves(now, number, bus, queues):
        fleet = fleets[number]
        place, free, riders, _ = bus or (fleet.depot, fleet.free_from, (), 0)
        for index in {school for school, _ in riders}:
            school = problem.schools[index]
            arrival = max(school.earliest, free + int(problem.travel[place, school.place]))
            off = [boarded for bound_for, boarded in riders if bound_for == index]
            if arrival <= min(school.latest, min(off) + problem.max_ride):
                leaves = arrival + problem.alighting.seconds(len(off))
                stay = tuple(rider for rider in riders if rider[0] != index)
                yield (0, 0, 0), now, (school.place, leaves, stay, arrival), queues
        for line, departure in product(range(len(keys)), range(now, horizon)):
            taken, by, left_at = queues[line]
            barred = problem.revisits is Revisits.NONE or (
                problem.revisits is Revisits.SAME_BUS and by != number
            )
            if taken and (barred or left_at == departure):
                continue
            there = [each for each in lines[keys[line]][taken:] if each[0] <= departure]
            if problem.partial_boarding:
                there = there[: fleet.seats - len(riders)]
            arrival = departure - problem.boarding.seconds(len(there))
            drive = int(problem.travel[place, keys[line][0]])
            aboard = tuple(sorted([*riders, *((school, arrival) for _, school in there)]))
            if not there or len(aboard) > fleet.seats or arrival < max(free + drive, there[0][0]):
                continue
            if problem.mixed_loads or len({school for school, _ in aboard}) == 1:
                gain = (-len(there), 0, 0) if bus else (-len(there), 1, drive - arrival)
                after = (
                    *queues[:line],
                    (taken + len(there), number, departure),
                    *queues[line + 1 :],
                )
                yield gain, departure, (keys[line][0], departure, aboard, 0), after

    return best(0, (None,) * len(fleets), ((0, None, None),) * len(keys))
