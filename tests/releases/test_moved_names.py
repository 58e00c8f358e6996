import ast
import pickle
import subprocess
import sys
from importlib import import_module
from pkgutil import resolve_name

import pytest

from runtime.moved_names import MOVED
from tests.catalogue import ROOT, SOURCES

OLD_MODULES = {old.partition(":")[0] for old in MOVED}


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_name_is_the_very_thing_that_moved(old, new):
    if ":" in old:
        name = old.partition(":")[2]
        assert resolve_name(old) is resolve_name(new if ":" in new else f"{new}:{name}")
    else:
        assert set(dir(import_module(old))) >= {n for n in vars(import_module(new)) if n[0] != "_"}


@pytest.mark.parametrize("package", sorted({module.partition(".")[0] for module in OLD_MODULES}))
def test_a_package_keeps_its_old_names_when_it_is_the_first_to_be_imported(package):
    code = f"import sys, {package}; assert sys.meta_path[0].__module__ == 'runtime.moved'"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_every_way_of_importing_works_without_django():
    code = """if True:
        import sys
        import solvers.blocks.problem
        from planning.planners.blocks import assignments
        from planning.planners.blocks.case import Case, TripCase
        from planning.planners.shuttle.verdict import *
        from solvers.charter.exact import *
        assert issubclass(TripCase, Case) and FIGURES and judge and Search
        assert solvers.blocks.problem.Plan and assignments.Roster and "django" not in sys.modules
    """
    subprocess.run([sys.executable, "-W", "error", "-c", code], check=True)


def test_a_pickle_made_under_an_old_name_opens():
    assert pickle.loads(b"csolvers.blocks.chains\nScore\n.") is resolve_name(
        "solvers.chaining.chains:Score"
    )


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from solvers.blocks.problem import Nothing  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        import_module("solvers.blocks.nothing")


def test_the_project_itself_uses_no_old_name():
    def is_old(module, name):
        if f"{module}.{name}" in OLD_MODULES:
            return not hasattr(import_module(f"{module}.{name}"), "__file__")
        return module in OLD_MODULES and name not in vars(import_module(module))

    files = [*SOURCES, *ROOT.glob("benchmarks/**/*.py"), *ROOT.glob("tests/**/*.py")]
    assert [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in files
        if path.name != "test_moved_names.py"
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and any(is_old(node.module, n.name) for n in node.names)
    ] == []
