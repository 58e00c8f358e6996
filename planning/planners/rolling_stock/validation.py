"""What the table declarations cannot catch, and what deserves a warning."""

from collections.abc import Iterator
from datetime import date, timedelta

from depots.workshops.separators import separator_fault
from planning.planners.inputs import YEARS, Inputs
from sheets.faults import Fault
from sheets.text import Text

LONGEST_PLAN_DAYS = 400


def year_faults(inputs: Inputs) -> Iterator[Fault]:
    """These come first, because the calendar's ends cannot be reckoned with."""
    dated = ("routings", "date"), ("workshop_slots", "date"), ("maintenance_state", "last_done")
    for table, column in dated:
        for index, day in enumerate(inputs[table].values(column)):
            if day and day.year not in YEARS:
                yield inputs[table].fault(index, column, Text("Check the year."), str(day))
    for setting in ("first_day", "last_day"):
        if (day := inputs.settings[setting]) and day.year not in YEARS:
            yield Fault(Text("Check the year."), "settings", column=setting)


def faults_in(inputs: Inputs, first_day: date, last_day: date) -> Iterator[Fault]:
    for table, start, end in (
        ("routings", "departure", "arrival"),
        ("workshop_slots", "start", "end"),
    ):
        for index, row in enumerate(inputs[table]):
            if row[end] <= row[start]:
                yield inputs[table].fault(index, end, Text("It must end after it starts."))
    if last_day < first_day:
        yield Fault(Text("The last day is before the first."), "settings", column="last_day")
    if (last_day - first_day).days >= LONGEST_PLAN_DAYS:
        problem = Text(
            "A plan may span {days} days, and this runs from {first} to {last}. Check the dates.",
            days=LONGEST_PLAN_DAYS,
            first=str(first_day),
            last=str(last_day),
        )
        yield Fault(problem, "routings", column="date")
    yield from _rule_faults(inputs)
    # A plan may begin with the slots of the night before its first routing.
    opens = min(inputs["routings"].values("date"), default=first_day)
    borrows_night = opens > first_day and not inputs.settings["first_day"]
    yield from _counter_faults(inputs, first_day + timedelta(days=borrows_night))
    known = set(inputs["trainsets"].values("trainset_id"))
    for table, column in (("absences", "vehicle_id"), ("pinned_trainsets", "trainset_id")):
        for index, trainset in enumerate(inputs[table].values(column)):
            if trainset not in known:
                yield inputs[table].fault(
                    index, column, Text("There is no such trainset."), trainset
                )
    for index, row in enumerate(inputs["absences"]):
        if row["ends"] and row["ends"] <= row["starts"]:
            yield inputs["absences"].fault(index, "ends", Text("It must end after it starts."))


def _rule_faults(inputs: Inputs) -> Iterator[Fault]:
    rules = inputs["maintenance_rules"]
    known = {(row["trainset_type"], row["rule_id"]) for row in rules}
    for index, row in enumerate(rules):
        for included in row["includes"] or ():
            if (row["trainset_type"], included) not in known:
                advice = separator_fault(included, {rule_id for _, rule_id in known})
                problem = advice or Text("This type has no such rule.")
                yield rules.fault(index, "includes", problem, included)
    type_of = {row["trainset_id"]: row["trainset_type"] for row in inputs["trainsets"]}
    for sheet in (inputs["maintenance_state"], inputs["maintenance_requests"]):
        for index, row in enumerate(sheet):
            if row["trainset_id"] not in type_of:
                yield sheet.fault(
                    index, "trainset_id", Text("There is no such trainset."), row["trainset_id"]
                )
            elif (type_of[row["trainset_id"]], row["rule_id"]) not in known:
                yield sheet.fault(
                    index, "rule_id", Text("This trainset's type has no such rule."), row["rule_id"]
                )
    offers = {row["slot_id"]: row["rules"] for row in inputs["workshop_slots"]}
    for index, row in enumerate(requests := inputs["maintenance_requests"]):
        if row["slot_id"] and row["rule_id"] not in offers.get(row["slot_id"], ()):
            yield requests.fault(
                index, "slot_id", Text("No slot of this id offers that work."), row["slot_id"]
            )


def _counter_faults(inputs: Inputs, first_day: date) -> Iterator[Fault]:
    """A counter that is not known is never taken to be zero."""
    state = inputs["maintenance_state"]
    index_of = {(row["trainset_id"], row["rule_id"]): index for index, row in enumerate(state)}
    for trainset in inputs["trainsets"]:
        for rule in inputs["maintenance_rules"]:
            pairs = ("km_since", "max_km"), ("last_done", "max_days")
            needed = [column for column, limit in pairs if rule[limit] is not None]
            if rule["trainset_type"] != trainset["trainset_type"] or not needed:
                continue
            index = index_of.get((trainset["trainset_id"], rule["rule_id"]))
            if index is None:
                problem = Text(
                    "{trainset} has no counter for {rule}. Add a row for it.",
                    trainset=trainset["trainset_id"],
                    rule=rule["rule_id"],
                )
                yield Fault(problem, state.table.name)
                continue
            for column in needed:
                if state.rows[index][column] is None:
                    yield state.fault(
                        index, column, Text("The rule has such a limit, so this may not be blank.")
                    )
            if (done := state.rows[index]["last_done"]) and done > first_day:
                problem = Text(
                    "Counters must be as at the plan's start, which is {day}.", day=str(first_day)
                )
                yield state.fault(index, "last_done", problem, str(done))


def warnings_on(inputs: Inputs) -> Iterator[Text]:
    rules = {(row["trainset_type"], row["rule_id"]): row for row in inputs["maintenance_rules"]}
    offered = {rule for row in inputs["workshop_slots"] for rule in row["rules"]}
    known = {rule_id for _, rule_id in rules}
    for rule in sorted(offered - known):
        yield Text("Slots offer {rule}, which is no trainset's rule.", rule=rule)
        if advice := separator_fault(rule, known):
            yield advice
    for (kind, rule_id), rule in rules.items():
        direct = {rule_id, *(rule["includes"] or ())}
        indirect = {deeper for inner in direct for deeper in rules[kind, inner]["includes"] or ()}
        for missing in sorted(indirect - direct):
            yield Text(
                "{rule} includes a rule that includes {other}, but does not list {other} itself, "
                "so it does not reset it.",
                rule=rule_id,
                other=missing,
            )
    ruled = {kind for kind, _ in rules}
    for kind in sorted(set(inputs["trainsets"].values("trainset_type")) - ruled):
        yield Text(
            "Type {kind} has no maintenance rule, so nothing limits its trainsets.", kind=kind
        )
