"""Every planner has the same parts under the same names, as docs/developing.md lists them."""

import re
from importlib import import_module
from pathlib import Path

import pytest

from planning.desks import get_desk
from planning.planners import KINDS, PACKAGES, get_planner
from tests.catalogue import ROOT

GUIDE = (ROOT / "docs/developing.md").read_text("utf-8")
LAYOUT = re.findall(r"^\| `(\w+)\.py` \| (always)?", GUIDE, re.MULTILINE)


def part(kind, name):
    return import_module(f"{PACKAGES[kind]}.{name}")


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_has_every_part_that_the_guide_says_it_must(kind):
    folder = Path(import_module(PACKAGES[kind]).__file__).parent
    required = {name for name, always in LAYOUT if always}
    assert len(required) > 10
    assert required - {path.stem for path in folder.glob("*.py")} == set()


@pytest.mark.parametrize("kind", KINDS)
def test_each_part_is_in_the_file_of_its_name(kind):
    planner, desk = get_planner(kind), get_desk(kind)
    assert planner.settings is part(kind, "settings").SETTINGS
    assert planner.figures is part(kind, "figures").FIGURES
    assert part(kind, "solving").solve_case.__module__.endswith(".solving")
    assert part(kind, "demo").load.__module__.endswith(".demo")
    assert desk.work_form.__module__ == part(kind, "forms").__name__
    assert not desk.downloads or desk.downloads is part(kind, "downloads").DOWNLOADS


def test_no_kind_can_come_to_import_another_unnoticed():
    contracts = (ROOT / "pyproject.toml").read_text("utf-8")
    assert [name for name in PACKAGES.values() if f'"{name}",' not in contracts] == []
