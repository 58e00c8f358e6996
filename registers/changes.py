"""Checks new and changed rows, and writes those that pass, in a few queries however many."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils.text import capfirst

from companies.actors import Actor
from companies.models.owned import IDS_PER_QUERY
from registers.bindings import CODE, Binding
from registers.inserting import ROWS_PER_INSERT, insert
from registers.register import Change, Register
from sheets.faults import Fault
from sheets.rules import ends_too_early
from sheets.tables import Sheet
from sheets.text import Text

Objection = tuple[Change[Any], str, Text]


def write(
    actor: Actor, register: Register[Any], sheet: Sheet, changes: Sequence[Change[Any]]
) -> tuple[list[Change[Any]], list[Fault]]:
    """Returns the changes made, and the faults of the others. The caller rolls back on any."""
    faults: list[Fault] = []

    def without(objections: list[Objection]) -> list[Change[Any]]:
        for change, name, problem in objections:
            cell = register.cells(change.after).get(name, "")
            faults.append(sheet.fault(change.index, name, problem, cell))
        refused = {change.index for change, _, _ in objections}
        return [change for change in changes if change.index not in refused]

    objections = list(_check_values(actor, register, changes))
    unfit = {(change.index, name) for change, name, _ in objections}
    objections += _fill_records(actor, register, changes, unfit)
    changes = without(objections)
    if changes:
        changes = without(list(register.check_changes(actor, changes)))
    if changes:
        register.before_save(actor, changes)
        _save(register, changes)
        register.after_save(actor, changes)
    return list(changes), sorted(faults, key=lambda fault: fault.row or 0)


def among(records: QuerySet[Any], field: str, values: Sequence[Any]) -> QuerySet[Any]:
    """At least the records with these values. Too many for one query, and it gives them all."""
    return records.filter(**{f"{field}__in": values}) if len(values) <= IDS_PER_QUERY else records


def _check_values(
    actor: Actor, register: Register[Any], changes: Sequence[Change[Any]]
) -> Iterator[Objection]:
    zone = actor.company.zone
    unfit = set()
    for name, binding in register.bindings.items():
        values = {change.after[name] for change in changes}
        problems = {value: binding.objection(value, zone) for value in values}
        for change in changes:
            if problem := problems[change.after[name]] or _out_of_order(register, binding, change):
                unfit.add(change.index)
                yield change, name, problem
    for change in changes:
        if change.index not in unfit:
            yield from ((change, *objection) for objection in register.check_row(change.after))


def _out_of_order(register: Register[Any], binding: Binding, change: Change[Any]) -> Text | None:
    column = binding.column
    if not column.follows:
        return None
    earlier, later = change.after[column.follows], change.after[column.name]
    if earlier is None or later is None or earlier <= later:
        return None
    return ends_too_early(column, register.table.column(column.follows).label, earlier, later)


def _fill_records(
    actor: Actor,
    register: Register[Any],
    changes: Sequence[Change[Any]],
    unfit: set[tuple[int, str]],
) -> Iterator[Objection]:
    zone = actor.company.zone
    for name, binding in register.bindings.items():
        fit = [change for change in changes if (change.index, name) not in unfit]
        if not binding.target:
            for change in fit:
                held = binding.to_field(change.after[name], zone)
                setattr(change.record, binding.field.name, held)
            continue
        codes = [code for code in dict.fromkeys(c.after[name] for c in fit) if code is not None]
        known = _referred_to(actor, register, binding, codes)
        for change in fit:
            code = change.after[name]
            if code is None or code in known:
                setattr(change.record, binding.field.name, known.get(code))
            else:
                yield change, name, _unknown(binding)


def _referred_to(
    actor: Actor, register: Register[Any], binding: Binding, codes: Sequence[str]
) -> Mapping[str, Any]:
    model = binding.target
    owner = register.owner_of(actor.company, binding.column.name)
    known = {getattr(r, CODE): r for r in among(model.objects.filter(**owner), CODE, codes)}
    if binding.column.name in register.creates:
        new = {code: model(**owner, **{CODE: code}) for code in codes if code not in known}
        insert(list(new.values()))
        known |= new
    return known


def _unknown(binding: Binding) -> Text:
    return Text(
        "This is not under “{table}”. Correct it, or add it there first.",
        table=str(capfirst(binding.target._meta.verbose_name_plural)),
    )


def _save(register: Register[Any], changes: Sequence[Change[Any]]) -> None:
    model = register.model
    if changed := [change.record for change in changes if change.before is not None]:
        # An upsert, because bulk_update's CASE for every cell takes minutes on a large file.
        model.objects.bulk_create(
            changed,
            batch_size=ROWS_PER_INSERT,
            update_conflicts=True,
            unique_fields=["pk"],
            update_fields=[f.name for f in model._meta.concrete_fields if not f.primary_key],
        )
    added = [change.record for change in changes if change.before is None]
    insert(added)
