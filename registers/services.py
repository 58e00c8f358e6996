"""The only ways in which a register changes. Pages, admin, imports and the API all call these."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.db import transaction

from companies import audit
from companies.actors import Actor, Refusal
from registers.catalogue import REGISTERS, in_loading_order
from registers.changes import among, write
from registers.register import Change, ModelT, Register
from registers.removal import remove
from sheets.faults import BadInput, Fault
from sheets.tables import Book, Row, Sheet
from sheets.text import Text, verbatim

ADDED_ROWS_LOGGED = 200  # Changed and removed rows are all logged: nothing else remembers them.


@dataclass(frozen=True)
class Batch:
    """Rows on their way into a register."""

    register: Register[Any]
    sheet: Sheet
    columns: Collection[str] | None = None  # Those the file has. Stored rows keep the others.
    replace: bool | Callable[[Row], bool] = False  # Which stored rows go if the sheet lacks them.


@dataclass
class Outcome:
    register: Register[Any]
    added: list[Change[Any]] = field(default_factory=list)
    changed: list[Change[Any]] = field(default_factory=list)
    removed: list[Row] = field(default_factory=list)
    unchanged: int = 0
    kept: int = 0  # Stored rows that the sheet lacks, and that stay.
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    @property
    def changes_anything(self) -> bool:
        return bool(self.added or self.changed or self.removed)


class LoadRefused(BadInput):
    """Nothing was stored. The outcomes say what the sound rows would have done."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        super().__init__(fault for outcome in outcomes for fault in outcome.faults)
        self.outcomes = outcomes


def save_row(
    actor: Actor,
    register: Register[ModelT],
    values: Mapping[str, Any],
    record: ModelT | None = None,
    warn: Callable[[Text], object] | None = None,
) -> ModelT:
    """Adds a row, or changes `record`. `values` are by column, as `parse_cell` gives them.

    Columns left out keep their values. Raises BadInput, each fault naming its column.
    `warn` is given each warning.
    """
    actor.require(register.role)
    company = actor.company
    with transaction.atomic():
        company.lock()
        if record is None:
            change = Change(_new_record(actor, register), None, register.table.row(**values))
        else:
            register = register.holding(record)
            before = register.row(record := _current(actor, register, record))
            change = Change(record, before, register.table.row(**{**before, **values}))
        change.given = values.keys()
        if change.after == change.before:
            return change.record
        sheet = Sheet(register.table, [change.after])
        faults = _key_taken(actor, register, change) or write(actor, register, sheet, [change])[1]
        if faults:
            raise BadInput(replace(fault, row=None) for fault in faults)
        audit.record(
            actor,
            _action(register, "changed" if change.before else "added"),
            change.record,
            before=change.before and register.cells(change.before),
            after=register.cells(change.after),
        )
        if warn:
            for warning in register.warnings_on_save(actor, [change]):
                warn(warning)
    return change.record


def delete_row(actor: Actor, register: Register[ModelT], record: ModelT) -> list[Text]:
    """Returns the warnings. Raises Refusal, saying what uses it."""
    actor.require(register.role)
    with transaction.atomic():
        actor.company.lock()
        record = _current(actor, register, record)
        before = register.cells(register.row(record))
        audit.record(actor, _action(register, "deleted"), record, before=before)
        return remove(actor, register.holding(record), [record])


def load(actor: Actor, book: Book, *, replace: bool = False) -> list[Outcome]:
    """Stores every sheet in the register of its name, all or nothing. Raises BadInput."""
    batches = [Batch(REGISTERS[name], sheet, replace=replace) for name, sheet in book.items()]
    return load_batches(actor, batches)


def load_batches(actor: Actor, batches: Iterable[Batch]) -> list[Outcome]:
    """All or nothing, and a second time changes nothing. Raises LoadRefused with every fault."""
    by_register = {batch.register: batch for batch in batches}
    for register in by_register:
        actor.require(register.role)
    with transaction.atomic():
        actor.company.lock()
        merged = [_merge(actor, by_register[r]) for r in in_loading_order(by_register)]
        for outcome, left_over in reversed(merged):
            if left_over:
                _remove_left_over(actor, outcome, left_over)
        outcomes = [outcome for outcome, _ in merged]
        if any(outcome.faults for outcome in outcomes):
            raise LoadRefused(outcomes)
        for outcome in outcomes:
            if (batch := by_register[outcome.register]).replace is True:
                batch.register.after_replace(actor, batch.sheet)
            if saved := [*outcome.added, *outcome.changed]:
                outcome.warnings += outcome.register.warnings_on_save(actor, saved)
            if outcome.changes_anything:
                _log(actor, outcome)
    return outcomes


def _merge(actor: Actor, batch: Batch) -> tuple[Outcome, dict[int, Row]]:
    """Also returns the stored rows that are to go."""
    register, sheet, company = batch.register, batch.sheet, actor.company
    stored = dict(register.rows(company, register.records(company)))
    waiting: dict[tuple[Any, ...], deque[int]] = defaultdict(deque)
    for pk, row in stored.items():
        waiting[register.identity(row)].append(pk)
    names = [
        c.name
        for c in sheet.table.columns
        if c.name in (register.bindings if batch.columns is None else batch.columns)
    ]

    outcome, blank = Outcome(register), register.table.row()
    first_seen: dict[tuple[Any, ...], Row] = {}
    differing: list[tuple[int | None, Row | None, Row, int]] = []
    for index, written in enumerate(sheet):
        given = {name: written[name] for name in names}
        identity = register.identity(blank | given)
        if register.table.key and (first := first_seen.setdefault(identity, given)) is not given:
            if first != given:
                outcome.faults.append(_repeated_key(register, sheet, index, blank | given))
            continue
        match = waiting[identity].popleft() if waiting.get(identity) else None
        before = stored.pop(match) if match else None
        if (after := (before or blank) | given) == before:
            outcome.unchanged += 1
        else:
            differing.append((match, before, after, index))

    pks = [pk for pk, *_ in differing if pk]
    records = {record.pk: record for record in among(register.records(company), "pk", pks)}
    changes = [
        Change(
            records[pk] if pk else _new_record(actor, register),
            before,
            after,
            index,
            batch.columns or (),
        )
        for pk, before, after, index in differing
    ]
    made, faults = write(actor, register, sheet, changes)
    outcome.added = [change for change in made if change.before is None]
    outcome.changed = [change for change in made if change.before is not None]
    outcome.faults += faults
    goes = batch.replace if callable(batch.replace) else lambda row: batch.replace
    left_over = {pk: row for pk, row in stored.items() if goes(row)}
    outcome.kept = len(stored) - len(left_over)
    return outcome, left_over


def _remove_left_over(actor: Actor, outcome: Outcome, left_over: Mapping[int, Row]) -> None:
    register = outcome.register
    found = among(register.records(actor.company), "pk", list(left_over))
    try:
        going = [record for record in found if record.pk in left_over]
        outcome.warnings += remove(actor, register, going)
    except Refusal as refusal:
        outcome.faults.append(Fault(verbatim(refusal.message), register.name))
    else:
        outcome.removed = list(left_over.values())


def _log(actor: Actor, outcome: Outcome) -> None:
    register = outcome.register
    cells = register.cells
    audit.record(
        actor,
        f"{register.name}.imported",
        register.parent,
        before={
            "changed": [cells(change.before or {}) for change in outcome.changed],
            "removed": [cells(row) for row in outcome.removed],
        },
        after={
            "changed": [cells(change.after) for change in outcome.changed],
            "added": [cells(change.after) for change in outcome.added[:ADDED_ROWS_LOGGED]],
            "rows_added": len(outcome.added),
        },
    )


def _new_record(actor: Actor, register: Register[ModelT]) -> ModelT:
    if register.parent_field and not register.parent:
        raise ValueError(f"Rows of {register.name} need their {register.parent_field}: use `of`.")
    return register.model(company=actor.company, **register.fixed)


def _current(actor: Actor, register: Register[ModelT], record: ModelT) -> ModelT:
    current = register.records(actor.company).filter(pk=record.pk).first()
    if current is None:
        raise Refusal(str(Text("Someone has deleted this in the meantime.")), "gone")
    return current


def _key_taken(actor: Actor, register: Register[Any], change: Change[Any]) -> list[Fault]:
    key, zone = register.table.key, actor.company.zone
    bound = [(register.bindings[name], change.after[name]) for name in key]
    if not key or any(binding.objection(value, zone) for binding, value in bound):
        return []
    same = {binding.lookup: binding.to_field(value, zone) for binding, value in bound}
    if not register.records(actor.company).filter(**same).exclude(pk=change.record.pk).exists():
        return []
    shown = _key_cells(register, change.after)
    problem = Text("There is already a row for {key}.", key=shown)
    return [Fault(problem, register.name, None, key[-1], shown)]


def _repeated_key(register: Register[Any], sheet: Sheet, index: int, row: Row) -> Fault:
    problem = Text("An earlier row has the same id and other values. Keep one of them.")
    return sheet.fault(index, register.table.key[-1], problem, _key_cells(register, row))


def _key_cells(register: Register[Any], row: Row) -> str:
    cells = register.cells(row)
    return ", ".join(cells[name] for name in register.table.key)


def _action(register: Register[Any], what_happened: str) -> str:
    return f"{register.model._meta.model_name}.{what_happened}"
