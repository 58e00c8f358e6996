from planning.outcomes import make_plan
from planning.planners.headways.planner import PLANNER
from sheets.writing import write_csv, zip_files
from smartcard.simulation import as_sheet
from solvers.control import Stop
from tests.smartcard.samples import SMALL, korean_file, simulated

LIMITS = {"max_headway_minutes": "70"}


def inputs_of(days=3, **settings):
    book = {**SMALL.tables(), "taps": as_sheet(simulated(days))}
    return PLANNER.inputs(book, LIMITS | settings)


def planned(inputs):
    case = PLANNER.prepare(inputs)
    outcome = make_plan(PLANNER, inputs, case, Stop())
    return case, outcome.results, outcome.summary


def korean_zip(taps):
    files = {f"{name}.csv": write_csv(sheet) for name, sheet in SMALL.tables().items()}
    return zip_files(files | {"교통카드.csv": korean_file(taps)})
