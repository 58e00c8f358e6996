"""What the product offers to programs, as a record that a later release can be held to.

A record is {section: {item: {part: facts}}}: an item is a function, a command or a table, and
its parts are parameters, flags or columns. The part "" holds the facts of the item itself.
"""

import json

from tests.releases.interface import commands, names, routes, tables

SECTIONS = {
    "python": names.python,
    "migrations": names.migrations,
    "commands": commands.commands,
    "environment": commands.environment,
    "summary.json": commands.summary,
    "urls": routes.urls,
    "api": routes.api,
    "tables": tables.tables,
    "settings": tables.settings,
}


def describe(section, released=None):
    """A name that has moved is found only by asking for it, so `released` says which to ask for."""
    found = names.python(released) if section == "python" else SECTIONS[section]()
    return json.loads(json.dumps(found))


def breaks(released, today):
    """Of one section. Whatever is added passes, unless a caller would have to give it."""
    found = []
    for item, parts in released.items():
        if item not in today:
            found.append(f"{item} is gone")
            continue
        for part, facts in parts.items():
            if part not in today[item]:
                found.append(f"{item}: {part} is gone")
            else:
                changes = _changes(facts, today[item][part])
                found += [f"{item}: {part or 'itself'}: {change}" for change in changes]
        for part, facts in today[item].items():
            within = part.rpartition(".")[0]  # What a new, optional object requires is no break.
            was_required = parts.get(part, {}).get("required")
            if facts.get("required") and not was_required and within in {"", *parts}:
                found.append(f"{item}: {part} is now required")
    return found


def _changes(before, now):
    for fact, was in before.items():
        if fact == "required":
            continue
        if isinstance(was, list):
            any_will_do = fact == "choices" and fact not in now
            if not any_will_do and (lost := [it for it in was if it not in now.get(fact, ())]):
                yield f"{fact} lost {lost}"
        elif fact not in now or now[fact] != was:
            yield f"{fact} was {was!r}, and is {now.get(fact)!r}"


def record():
    """As JSON with one item to a line."""

    def lines(items):
        return ",\n".join(
            f"{json.dumps(item)}: {json.dumps(parts, ensure_ascii=False)}"
            for item, parts in sorted(items.items())
        )

    sections = (f'"{section}": {{\n{lines(describe(section))}\n}}' for section in SECTIONS)
    return "{\n" + ",\n".join(sections) + "\n}\n"
