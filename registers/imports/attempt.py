"""One turn at an import: the file is read, loaded, and unless all is well rolled back."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from companies import storage
from companies.actors import Actor, Refusal
from registers.catalogue import find
from registers.imports import reports
from registers.imports.choices import Choices
from registers.imports.destinations import Destinations, named_parents
from registers.imports.formats import FORMATS, Format
from registers.imports.mapping import USUAL_OPTIONS, Mapper
from registers.imports.parts import Part, batch_of, read_parts, twice_used
from registers.imports.screening import left_out_of
from registers.models import Import
from registers.register import Register
from registers.services import LoadRefused, load_batches
from registers.showing import first_warnings
from sheets import limits
from sheets.faults import BadInput, Fault, shortened
from sheets.grids import Grid, open_grids
from sheets.options import READING_SETTINGS, ReadOptions
from sheets.parsing import Draft
from sheets.tables import Setting
from sheets.text import Text, verbatim

Progress = Callable[[Text, float], None]
"""Told what is being done, and the share of the whole that is over."""

LONGEST_NAME = 100


class Attempt:
    def __init__(self, actor: Actor, work: Import) -> None:
        self.actor, self.work = actor, work
        self.choices = Choices.from_json(work.choices)
        self.destinations = Destinations(actor.company, find(actor.company, work.target))
        self.registers = self.destinations.registers
        self.mapper = Mapper(actor.company, {n: r.table for n, r in self.registers.items()})
        self.options = dict(self.choices.options or {})
        self.format: Format[Any] | None = None
        self.grids: list[Grid] = []
        self.parts: list[Part] = []
        self.faults: list[Fault] = []
        self.warnings: list[Text] = []
        self.tables: list[dict[str, Any]] = []

    def read(self, progress: Progress) -> None:
        """The slow half, which changes nothing and so needs no transaction."""
        progress(Text("Opening the file"), 0.05)
        self.data = storage.fetch(self.work.file)
        self.warnings += left_out_of(self.data)
        try:
            if self.work.target and not self.destinations.target:
                raise BadInput(Fault(Text("What this file was meant for has been deleted.")))
            self.format = next((each for each in FORMATS if each.recognises(self.data)), None)
            if self.format:
                progress(Text("Reading {table}", table=self.format.title), 0.15)
                self.content = self.format.read(self.data, ReadOptions(**self.options))
            else:
                self._read_tables(progress)
        except BadInput as error:
            self.faults = error.faults
        progress(Text("Comparing with what is stored"), 0.6)

    def finish(self) -> tuple[dict[str, Any], bool]:
        """The report, and whether the rows were stored."""
        parents = self._parents()
        names = {parent["table"]: parent["name"] for parent in parents}
        goal = self.work.goal
        with transaction.atomic():
            if not self.faults:
                self._load(names, keep=goal != Import.Goal.PREVIEW)
            report = self._report(parents)
            is_sound = bool(self.tables) and not self.faults
            overtaken = goal == Import.Goal.AS_PREVIEWED and (
                reports.totals(report) != reports.totals(self.work.report)
            )
            stored = is_sound and goal != Import.Goal.PREVIEW and not overtaken
            if stored:
                self._remember()
            else:
                transaction.set_rollback(True)
        return {**report, "is_sound": is_sound, "overtaken": overtaken}, stored

    def _read_tables(self, progress: Progress) -> None:
        grids = self.grids = open_grids(self.data, ReadOptions(**self.options), self.work.file_name)
        if self.choices.options is None:
            self.options = dict(USUAL_OPTIONS)
        target = self.destinations.target
        uses = self.choices.uses
        if uses is None:
            uses = tuple(self.mapper.guess_uses(grids, target.name if target else ""))
        uses = tuple(u for u in uses if 0 <= u.source < len(grids) and u.table in self.registers)
        drafts = []
        for use in uses:
            grid, table = grids[use.source], self.registers[use.table].table
            drafts.append((use, Draft(grid, table, self.mapper.header(grid, use))))
        shares = {id(draft): 0.2 + 0.4 * n / len(drafts) for n, (_, draft) in enumerate(drafts)}

        def starting(draft: Draft) -> None:
            progress(Text("Reading {table}", table=draft.table.title), shares[id(draft)])

        # An earlier answer serves only if this file asks the same: it may be written otherwise.
        answers = self.mapper.earlier_answers(grids) if self.choices.options is None else {}
        while True:
            self.parts = read_parts(drafts, ReadOptions(**self.options), starting)
            asked = {name for part in self.parts for name in part.parsed.questions}
            reused = [s for s in READING_SETTINGS if s.name in asked and s.name in answers]
            if not reused:
                break
            for setting in reused:
                self.options[setting.name] = choice = answers.pop(setting.name)
                self.warnings.append(_as_last_time(setting, choice))
        self.warnings += [warning for part in self.parts for warning in part.parsed.sheet.warnings]
        self.faults = twice_used(uses, grids)

    def _parents(self) -> list[dict[str, Any]]:
        """Those to be asked for by name, such as the timetable that a file's trips go into."""
        needed: list[Register[Any] | None] = [self.format.parents] if self.format else []
        needed += [named_parents(self.registers[part.use.table]) for part in self.parts]
        stem = PurePath(self.work.file_name).name.partition(".")[0][:LONGEST_NAME]
        listed = []
        for parents in dict.fromkeys(needed):
            if parents and not self.destinations.given_parent(parents.model):
                name = self.choices.parents.get(parents.name, stem)
                is_new = self.destinations.parent(parents, {parents.name: name}) is None
                listed.append({"table": parents.name, "name": name, "is_new": is_new})
        return listed

    def _load(self, names: dict[str, str], keep: bool) -> None:
        try:
            if self.format:
                parent = self.destinations.sure_parent(self.actor, self.format.parents, names)
                data = self.data if keep else None
                outcomes, warnings = self.format.store(self.actor, parent, self.content, data)
                self.tables = [reports.outcome_report(outcome) for outcome in outcomes]
                self.warnings += warnings
            else:
                self._load_tables(names)
        except BadInput as error:
            self.faults += limits.first_faults(error.faults)
        except (Refusal, PermissionDenied) as refusal:
            self.faults.append(Fault(verbatim(str(refusal))))

    def _load_tables(self, names: dict[str, str]) -> None:
        parts = {part.use.table: part for part in self.parts}
        batches, faults = [], {}
        for name in parts:
            register = self.destinations.bound(self.actor, self.registers[name], names)
            replace_rows = name in self.choices.replace
            batch, faults[name] = batch_of(self.actor.company, register, parts, replace_rows)
            batches.append(batch)
        try:
            outcomes = load_batches(self.actor, batches)
        except LoadRefused as refused:
            outcomes = list(refused.outcomes)
        for outcome in outcomes:
            part = parts[outcome.register.name]
            own = sorted([*faults[part.use.table], *outcome.faults], key=lambda f: f.row or 0)
            self.faults += map(part.placed, limits.first_faults(own))
            rows = len(part.parsed.sheet) + len(part.parsed.refused)
            self.tables.append(reports.outcome_report(outcome, rows))
            self.warnings += first_warnings(outcome.warnings)

    def _remember(self) -> None:
        for source, grid in enumerate(self.grids):
            headers = {p.use.table: p.header for p in self.parts if p.use.source == source}
            if headers:
                self.mapper.remember(grid, headers, self.options)

    def _report(self, parents: list[dict[str, Any]]) -> dict[str, Any]:
        return {
            "format": self.format.title.to_json() if self.format else None,
            "sources": [shortened(grid.name) for grid in self.grids],
            "mappings": [reports.mapping_report(part) for part in self.parts],
            "options": self.options,
            "parents": parents,
            "tables": self.tables,
            "warnings": [warning.to_json() for warning in dict.fromkeys(self.warnings)],
            **reports.fault_report([replace(f, table=shortened(f.table)) for f in self.faults]),
        }


def _as_last_time(setting: Setting, choice: str) -> Text:
    return Text(
        "As for the last file with this header, “{option}” is set to “{choice}”.",
        option=setting.label,
        choice=setting.choices[choice],
    )
