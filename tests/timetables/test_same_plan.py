from planning.outcomes import make_plan
from planning.planners import get_planner
from solvers.control import Stop
from tests.plans import DAY, TWO_ROUTES, tables_in, zipped
from tests.registers.browsing import Preview
from timetables.days import day_book
from timetables.models import Timetable


def test_imported_tables_give_the_plan_of_their_files(company, planner, signed_in):
    tables = zipped(tables_in(TWO_ROUTES))
    Preview(signed_in(planner), company.url("import"), "Daily.zip", tables).press("confirm")
    blocks = get_planner("blocks")
    from_files = blocks.read(TWO_ROUTES, {})
    stored = day_book(Timetable.objects.get(), DAY)
    assert stored == {name: from_files[name] for name in stored}

    def plan(inputs):
        return make_plan(blocks, inputs, blocks.prepare(inputs), Stop(600)).results

    from_database = blocks.inputs(stored, {}).with_settings(**from_files.settings)
    assert plan(from_database) == plan(from_files)
