import json
import math
import signal
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from planning.figures import STAGES, STOP_REASONS, figure_rows
from planning.outcomes import Outcome, make_plan
from planning.planners import KINDS, get_planner
from planning.planners.inputs import Inputs, format_settings
from planning.planners.interface import NoPlan, Planner
from planning.report import report_html
from sheets.faults import BadInput
from sheets.writing import write_csv
from solvers.control import Progress, Stop

BAD_INPUT, NO_PLAN = 2, 3
LINES_SHOWN = 10


def assignment(written: str) -> tuple[str, str]:
    name, equals, value = written.partition("=")
    if not equals:
        raise ArgumentTypeError(f"write NAME=VALUE, not {written!r}")
    return name.strip(), value


def seconds(written: str) -> float:
    if not 0 < float(written) < math.inf:
        raise ArgumentTypeError("give a number of seconds above zero")
    return float(written)


class Command(BaseCommand):
    help = "Makes one plan from files. It needs no database."
    requires_system_checks = []
    suppressed_base_arguments = {"--settings", "--pythonpath", "--version", "--verbosity"}

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=KINDS)
        parser.add_argument("input", type=Path, help="a folder, zip, workbook or GTFS feed")
        parser.add_argument("--out", type=Path, required=True, metavar="DIR")
        parser.add_argument(
            "--set",
            type=assignment,
            action="append",
            default=[],
            dest="overrides",
            metavar="NAME=VALUE",
            help="overrides the settings table",
        )
        parser.add_argument("--time-limit", type=seconds, metavar="SECONDS")

    def handle(self, *args: Any, **options: Any) -> None:
        planner, folder = get_planner(options["kind"]), options["out"]
        try:
            inputs = planner.read(options["input"], dict(options["overrides"]))
            case = planner.prepare(inputs)
            folder.mkdir(parents=True, exist_ok=True)
            outcome = self.solve(planner, inputs, case, options["time_limit"])
            write_plan(planner, inputs, case, outcome, folder)
        except BadInput as error:
            raise CommandError(f"the input needs mending.\n{error}", returncode=BAD_INPUT) from None
        except NoPlan as error:
            raise CommandError(f"no plan is possible. {error.reason}", returncode=NO_PLAN) from None
        except OSError as error:
            raise CommandError(
                f"{error.filename}: {error.strerror}", returncode=BAD_INPUT
            ) from None
        self.summarise(planner, outcome, folder)

    def solve(
        self, planner: Planner[Any], inputs: Inputs, case: Any, time_limit: float | None
    ) -> Outcome:
        started, on_terminal = time.monotonic(), sys.stderr.isatty()

        def show(progress: Progress) -> None:
            rows = figure_rows(planner, progress.figures)[:3]
            found = "".join(f", {row.figure.label} {row.shown}" for row in rows)
            line = f"{time.monotonic() - started:.0f} s: {STAGES[progress.stage]}{found}"
            self.stderr.write(f"\r{line:79.79}", str, ending="")

        def keep_best(*_: object) -> None:
            stop.cancelled.set()
            signal.signal(signal.SIGINT, signal.SIG_DFL)  # A second Ctrl-C ends it at once.

        stop = Stop(time_limit or planner.default_time_limit, None, show if on_terminal else None)
        earlier = signal.signal(signal.SIGINT, keep_best)
        try:
            return make_plan(planner, inputs, case, stop)
        finally:
            signal.signal(signal.SIGINT, earlier)
            if on_terminal:
                self.stderr.write(f"\r{'':79}\r", str, ending="")

    def summarise(self, planner: Planner[Any], outcome: Outcome, folder: Path) -> None:
        summary, verdict = outcome.summary, outcome.summary.verdict
        assert summary.stop_reason
        lines = [f"{STOP_REASONS[summary.stop_reason]} ({summary.seconds:.1f} s)"]
        for row in figure_rows(planner, verdict.figures, summary.bound):
            if row.figure.headline or (row.figure.aim and row.value):
                bound = f" ({row.shown_bound})" if row.shown_bound else ""
                lines.append(f"  {row.figure.label}: {row.shown}{bound}")
        notes = [
            *(f"Not covered: {item.job_id}. {item.reason}" for item in verdict.uncovered),
            *(f"Note: {warning}" for warning in verdict.warnings),
        ]
        lines += notes[:LINES_SHOWN]
        if len(notes) > LINES_SHOWN:
            lines.append(f"summary.json lists {len(notes) - LINES_SHOWN} more.")
        self.stdout.write("\n".join([*lines, f"Open {folder / 'report.html'} to see the plan."]))


def write_plan(
    planner: Planner[Any], inputs: Inputs, case: Any, outcome: Outcome, folder: Path
) -> None:
    for name, sheet in outcome.results.items():
        (folder / f"{name}.csv").write_bytes(write_csv(sheet, for_excel=False))
    summary = outcome.summary.published(planner.kind)
    summary["settings"] = format_settings(planner.settings, inputs.settings)
    text = json.dumps(summary, indent=2, ensure_ascii=False, allow_nan=False)
    (folder / "summary.json").write_text(f"{text}\n", encoding="utf-8")
    first_day = next(iter(planner.days(inputs)), None)
    title = " · ".join(map(str, filter(None, [planner.title, first_day])))
    report = report_html(planner, inputs, case, outcome, title, first_day)
    (folder / "report.html").write_text(report, encoding="utf-8")
