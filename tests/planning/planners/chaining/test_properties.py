"""What must hold of any day, for blocks and for charter."""

import json

import pytest
from django.core.management import call_command

from tests.planning.planners.chaining.samples import AIMS, KINDS, aims, loosened, random_day


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", KINDS)
def test_loosening_a_rule_never_worsens_the_plan_and_the_paper_never_beats_it(kind, seed):
    day = random_day(kind, seed, jobs=9, hours=2)
    best = aims(day.planned())
    assert best <= aims(day.with_settings(method="paper").planned())
    for rule, looser in loosened(day):
        assert aims(looser.planned()) <= best, rule


def test_the_best_method_hires_no_more_than_the_paper_where_the_flow_has_no_bound(tmp_path, capsys):
    """Its trips of no length can form a circle, and its blocks are too many to list."""
    day = random_day("blocks", 1, jobs=40, hours=3)
    for name, text in day.files().items():
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")

    def solved(method):
        settings = [f"--set={name}={value}" for name, value in day.settings.items()]
        settings.append("--time-limit=600")  # Both end by themselves long before.
        out = tmp_path / method
        call_command("solve", "blocks", tmp_path, "--out", out, f"--set=method={method}", *settings)
        figures = json.loads((out / "summary.json").read_text(encoding="utf-8"))["figures"]
        assert f"Hire cost: {figures['rental_cost']}" in capsys.readouterr().out
        return [figures[name] for name in AIMS]

    assert solved("best") <= solved("paper")
