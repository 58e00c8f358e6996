import pytest

from benchmarks.headways import figures, stop_time_error
from planning.planners.headways.planner import PLANNER


@pytest.mark.parametrize(
    ("route", "operated", "published", "exact", "next_week"),
    [("208", 19182, 3.2, 8.6, 3.9), ("603", 20164, 4.1, 10.9, 3.9)],
)
def test_the_known_figures_are_reproduced(
    shared_data, route, operated, published, exact, next_week
):
    folder = shared_data / "headways"
    inputs = PLANNER.read(folder / f"route-{route}", {"rebuild": "paper"})
    case = PLANNER.prepare(inputs)
    one_day = {"dates": case.learned[5:6], "validation_dates": case.learned[5:6]}
    best, paper = (figures(inputs, **one_day, method=method) for method in ("best", "paper"))
    assert round(best["operated_waiting_minutes"]) == operated
    assert best["optimistic_saving_percent"] == pytest.approx(exact, abs=0.5)
    assert paper["optimistic_saving_percent"] == pytest.approx(published, abs=0.5)
    pooled = figures(inputs, dates=case.learned[:5])
    assert pooled["saving_percent"] == pytest.approx(next_week, abs=0.5)

    measured = folder / f"route-{route}.measured_arrivals.csv.xz"
    ours = PLANNER.prepare(inputs.with_settings(rebuild="best"))
    assert stop_time_error(ours, measured) < 0.8 * stop_time_error(case, measured)
