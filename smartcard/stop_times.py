"""When each run reached each stop, from the few at which somebody tapped.

Every matrix is [run, stop] in seconds, with NaN where nothing was seen.
"""

from dataclasses import dataclass

import numpy as np

from solvers.headways.problem import Floats

USUAL_LINK = 100.0
LIKE_RUNS_SECONDS = 3600  # Runs this far apart still meet much the same traffic.
ROUNDS = 4
UNSEEN = 1e12  # The variance of a time that nothing is known of.


@dataclass(frozen=True)
class Sightings:
    departures: Floats  # By run.
    first_boarding: Floats
    last_boarding: Floats
    first_alighting: Floats
    measured: Floats
    resolution: int  # Some fare systems record only the minute.


def as_published(seen: Sightings) -> Floats:
    """The first tap at a stop, or else the stop before plus the link's mean time (equation 3)."""
    times = np.where(np.isnan(seen.measured), seen.first_boarding, seen.measured)
    times[:, 0] = np.where(np.isnan(seen.departures), times[:, 0], seen.departures)
    links = _mean(np.diff(times, axis=1))
    links = np.where(np.isnan(links), typical_links(times), links)
    along = np.concatenate([[0], links.cumsum()])
    first = np.isfinite(times).argmax(axis=1)
    times[:, 0] = times[np.arange(len(times)), first] - along[first]
    for stop, link in enumerate(links, 1):
        times[:, stop] = np.where(
            np.isnan(times[:, stop]), times[:, stop - 1] + link, times[:, stop]
        )
    return times


def smoothed(seen: Sightings) -> Floats:
    """The likeliest times, given all of a run's taps and how the runs around it got along.

    A Kalman smoother along the route. Its link times and variances come from the taps themselves.
    """
    boarding = seen.first_boarding.copy()
    boarding[:, 0] = seen.last_boarding[:, 0]  # A bus stands at the first stop until it leaves.
    lag = (seen.first_alighting - boarding)[:, 1:]
    lag = _without_extremes(lag[np.isfinite(lag)])
    alighting = seen.first_alighting - (lag.mean() if len(lag) else 0)
    noise = max(lag.var() / 2 if len(lag) else 0, seen.resolution**2 / 12, 5**2)

    exact = seen.measured.copy()
    exact[:, 0] = np.where(np.isnan(seen.departures), exact[:, 0], seen.departures)
    taps = np.stack([boarding, alighting])
    rough = np.where(np.isnan(exact), _mean(taps), exact)
    usual = typical_links(rough)
    along = np.concatenate([[0], usual.cumsum()])
    leaving = np.nanmedian(rough - along, axis=1)
    leaving = np.where(np.isnan(exact[:, 0]), leaving, exact[:, 0])
    observed = (_without_extremes(link[np.isfinite(link)]) for link in np.diff(rough, axis=1).T)
    scatter = np.array([link.var() if len(link) >= 5 else 0 for link in observed])
    wander = np.maximum(scatter - 2 * noise, (0.2 * usual) ** 2 + 5**2)

    likeness = np.exp(-0.5 * ((leaving[:, None] - leaving) / LIKE_RUNS_SECONDS) ** 2)
    links, times = np.tile(usual, (len(rough), 1)), leaving[:, None] + along
    doubt = noise + wander.sum()
    for _ in range(ROUNDS):
        # A tap far from the rest of its run, as from a reader stuck on one stop, counts for little.
        weights = np.nan_to_num(1 / (noise * (1 + (taps - times) ** 2 / (9 * doubt)) ** 2))
        weights = np.concatenate([weights, np.isfinite(exact)[None] * 100.0])
        total = weights.sum(axis=0) + 1 / UNSEEN
        values = (weights * np.nan_to_num(np.concatenate([taps, exact[None]]))).sum(axis=0)
        times = _smooth((values + times / UNSEEN) / total, 1 / total, links, wander)
        links = (likeness @ np.diff(times, axis=1) + usual) / (likeness.sum(axis=1)[:, None] + 1)
        doubt = noise + (doubt - noise) / 10
    return np.maximum.accumulate(np.where(np.isnan(exact), times, exact), axis=1)


def typical_links(times: Floats) -> Floats:
    """By link: the usual time of the runs seen at both its ends, or else on both sides of it."""
    stops = np.arange(times.shape[1])
    between = np.full(times.shape, np.nan)
    for run, row in enumerate(times):
        if (known := np.isfinite(row)).any():
            between[run] = np.interp(stops, stops[known], row[known], np.nan, np.nan)
    links = np.full(len(stops) - 1, np.nan)
    for link, both in enumerate(zip(np.diff(times).T, np.diff(between).T, strict=True)):
        direct, spanning = (each[np.isfinite(each)] for each in both)
        if len(samples := direct if len(direct) >= 3 else spanning):
            links[link] = max(_without_extremes(samples).mean(), 0)
    known = np.isfinite(links)
    return np.where(known, links, np.median(links[known]) if known.any() else USUAL_LINK)


def _smooth(seen: Floats, variance: Floats, links: Floats, wander: Floats) -> Floats:
    times, doubt = seen.copy(), variance.copy()
    for stop in range(1, seen.shape[1]):
        expected, prior = (
            times[:, stop - 1] + links[:, stop - 1],
            doubt[:, stop - 1] + wander[stop - 1],
        )
        gain = prior / (prior + variance[:, stop])
        times[:, stop] = expected + gain * (seen[:, stop] - expected)
        doubt[:, stop] = gain * variance[:, stop]
    for stop in range(seen.shape[1] - 2, -1, -1):
        surprise = times[:, stop + 1] - times[:, stop] - links[:, stop]
        times[:, stop] += doubt[:, stop] / (doubt[:, stop] + wander[stop]) * surprise
    return times


def _mean(values: Floats) -> Floats:
    """Along the first axis, of those that are known."""
    count = np.isfinite(values).sum(axis=0)
    return np.where(count, np.nansum(values, axis=0) / np.maximum(count, 1), np.nan)


def _without_extremes(samples: Floats) -> Floats:
    if not len(samples):
        return samples
    apart = np.abs(samples - np.median(samples))
    kept: Floats = samples[apart <= max(6 * np.median(apart), 120)]
    return kept
