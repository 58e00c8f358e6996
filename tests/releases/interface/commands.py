"""Commands and their flags, the environment that they read, and the keys of `summary.json`."""

import argparse
import io
import json
import re
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

from django.conf import settings
from django.core.management import BaseCommand, call_command, get_commands, load_command_class

from planning.planners import KINDS, get_planner
from tests.catalogue import SOURCES
from tests.releases.interface.facts import facts, literal
from tests.releases.interface.names import PACKAGES

PUBLIC_BENCHMARKS = ("benchmarks.mdvsp", "benchmarks.park")
# Where a variable that is not set shows its default.
DEFAULTS = {
    "BAECHA_API_REQUESTS_PER_MINUTE": lambda: settings.API_REQUESTS_PER_MINUTE,
    "BAECHA_MAIL_FROM": lambda: settings.DEFAULT_FROM_EMAIL,
    "BAECHA_SOLVER_MEMORY_MB": lambda: settings.SOLVER_MEMORY_MB,
    "BAECHA_STALE_AFTER_SECONDS": lambda: settings.STALE_AFTER_SECONDS,
    "BAECHA_WEBHOOKS_MAY_BE_PRIVATE": lambda: settings.WEBHOOKS_MAY_BE_PRIVATE,
    "BAECHA_WEB_THREADS": lambda: settings.WEB_THREADS,
    "BAECHA_WORKERS": lambda: settings.Q_CLUSTER["ALT_CLUSTERS"][settings.LONG_QUEUE]["workers"],
}
# One bus for two trips at once, so that one is uncovered.
TIMETABLE = {
    "places": "place_id,lat,lon\nA,37.5,127\nB,37.6,127",
    "buses": "depot,bus_type,seats,count\nA,city,40,1",
    "trips": "trip_id,route_id,from_place,departure,to_place,arrival\n"
    "1,R,A,06:00,B,07:00\n2,R,A,06:00,B,07:00",
}


def commands():
    parsers = {
        f"baecha {name}": load_command_class(app, name).create_parser("baecha", name)
        for name, app in get_commands().items()
        if app.partition(".")[0] in PACKAGES
    } | {f"python -m {module}": _parser_of(module) for module in PUBLIC_BENCHMARKS}
    of_django = _arguments(BaseCommand().create_parser("baecha", "any"))
    return {
        command: {n: each for n, each in _arguments(parser).items() if n not in of_django}
        for command, parser in parsers.items()
    }


def environment():
    source = "".join(path.read_text("utf-8") for path in SOURCES)
    return {
        name: {"": facts(default=literal(DEFAULTS[name]()))} if name in DEFAULTS else {}
        for name in re.findall(r'"(BAECHA_[A-Z_]+|DATABASE_URL)"', source)
    }


def summary():
    with TemporaryDirectory() as folder:
        for name, rows in TIMETABLE.items():
            Path(folder, f"{name}.csv").write_text(rows)
        call_command("solve", "blocks", folder, "--out", f"{folder}/out", stdout=io.StringIO())
        written = json.loads(Path(folder, "out/summary.json").read_text("utf-8"))
    figures = {
        f"figures of {kind}": {
            each.name: facts(unit=each.unit) for each in get_planner(kind).figures
        }
        for kind in KINDS
    }
    return {"keys": {key: {} for key in _keys(written)}, **figures}


def _keys(value):
    if isinstance(value, list):
        for each in value:
            yield from _keys(each)
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield key
            yield from (f"{key}.{deeper}" for deeper in _keys(inner))


def _parser_of(module):
    parse = mock.patch.object(
        argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit
    )
    with parse as called, suppress(SystemExit):
        import_module(module).main()
    return called.call_args.args[0]


def _arguments(parser):
    positionals = [action for action in parser._actions if not action.option_strings]
    return {
        name: facts(
            at=positionals.index(action) if action in positionals else None,
            required=action.required and action.nargs not in ("?", "*"),
            takes_a_value=action.nargs != 0,
            # None only says that the command decides, or asks.
            default=None if action.default is None else literal(action.default),
            choices=list(action.choices or ()),
        )
        for action in parser._actions
        for name in action.option_strings or [action.dest]
    }
