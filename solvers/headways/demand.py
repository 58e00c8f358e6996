"""Waiting, load and running time for every minute of departure, from cumulative arrival curves.

Riders are taken to reach a stop evenly between the bus that they took and the one before it.

Call the riders whom a bus leaving at minute i just catches, and one leaving a minute sooner misses,
the riders of minute i. They wait through minute j > i if no bus leaves from i to j - 1. All waiting
is a constant plus such terms, none negative: both exact methods rest on that.
"""

from collections.abc import Sequence

import numpy as np

from solvers.headways.problem import Day, Floats, Ints

SAME_MOMENT = 1e-6  # Seconds.


def stop_times(day: Day, minutes: Ints) -> Floats:
    """[bus, stop], seconds. Outside the observed runs, a bus runs as the nearest did."""
    leaving = minutes * 60.0
    inside = np.clip(leaving, day.departures[0], day.departures[-1])
    times = [np.interp(inside, day.departures, passings) for passings in day.passings.T]
    return np.stack(times, axis=1) + (leaving - inside)[:, None]


def arrivals(days: Sequence[Day], minutes: Ints) -> Ints:
    """The second at which a bus leaving at each of these minutes reaches the last stop."""
    leaving, total = minutes * 60.0, np.zeros(len(minutes))
    for day in days:
        inside = np.clip(leaving, day.departures[0], day.departures[-1])
        total += np.interp(inside, day.departures, day.passings[:, -1]) + leaving - inside
    return np.ceil(np.maximum(total / len(days), leaving + 1) - SAME_MOMENT).astype(np.int64)


def progress(passings: Floats, moments: Floats) -> tuple[Ints, Floats]:
    """By each moment, the last observed bus to have passed, and the share of the gap after it."""
    turn = np.maximum(np.searchsorted(passings, moments + SAME_MOMENT, side="right") - 1, 0)
    gap = np.diff(passings, append=np.inf)[turn]
    share = np.divide(moments - passings[turn], gap, out=np.zeros(len(turn)), where=gap > 0)
    return turn, np.clip(share, 0, 1)


def waiting_terms(days: Sequence[Day], minutes: Ints, longest: int) -> tuple[float, Floats]:
    """In passenger-minutes a day: the constant, and at [j, g] what minute j - g's wait in j."""
    constant, terms = 0.0, np.zeros((len(minutes), longest))
    for day in days:
        times = stop_times(day, minutes)
        come = np.empty(times.shape)
        for stop, passings in enumerate(day.passings.T):
            come[:, stop], moments = _come(passings, day.boardings[:, stop], times[:, stop])
            caught = np.diff(come[:, stop], prepend=0)
            constant += float(caught @ times[:, stop] - moments)
        riders, lengths = np.diff(come, axis=0), np.diff(times, axis=0)
        for gap in range(1, min(longest, len(riders))):
            terms[gap + 1 :, gap] += np.einsum("ts,ts->t", riders[:-gap], lengths[gap:])
    return constant / 60 / len(days), np.maximum(terms, 0) / 60 / len(days)


def carried(days: Sequence[Day], minutes: Ints) -> Floats:
    """[minute, day and stop]: the riders that all buses up to that minute carry away from there."""
    totals = np.zeros((len(days), len(minutes), days[0].stops))
    for day, total in zip(days, totals, strict=True):
        times = stop_times(day, minutes)
        for stop in np.flatnonzero(day.boardings.any(axis=0)).tolist():
            aboard = day.aboard(stop)[:, stop:]
            turn, share = progress(day.passings[:, stop], times[:, stop])
            following = np.vstack([aboard[1:], np.zeros(aboard.shape[1])])
            total[:, stop:] += aboard.cumsum(axis=0)[turn] + share[:, None] * following[turn]
    return np.hstack(list(totals))


def _come(passings: Floats, boardings: Floats, moments: Floats) -> tuple[Floats, float]:
    """Riders come by each moment, and the sum of the arrival times of those come by the last."""
    turn, share = progress(passings, moments)
    following = np.append(boardings[1:], 0)  # The first bus's riders wait nothing.
    whole = np.concatenate([[0], following.cumsum()])
    gaps, last = np.diff(passings, append=passings[-1]), turn[-1]
    summed = following[:last] @ (passings[:last] + gaps[:last] / 2)
    summed += following[last] * share[-1] * (passings[last] + share[-1] * gaps[last] / 2)
    return whole[turn] + share * following[turn], float(summed)
