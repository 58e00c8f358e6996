"""Finds every message for people. `python -m tests.catalogue` updates the Korean catalogue.

It stands in for makemessages and compilemessages, so that it needs no gettext programs.
"""

import ast
import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_python
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
PO_FILE = ROOT / "baecha/locale/ko/LC_MESSAGES/django.po"
MO_FILE = PO_FILE.with_suffix(".mo")
TEMPLATES = sorted(path for path in (ROOT / "templates").rglob("*.*") if path.suffix != ".pyc")
SOURCES = sorted(
    path
    for package in ROOT.glob("*/__init__.py")
    if package.parent.name not in ("tests", "benchmarks")
    for path in package.parent.rglob("*.py")
    if "migrations" not in path.parts
)

# How many of each function's first arguments are words to translate.
SINGLE = dict.fromkeys(["_", "gettext", "gettext_lazy", "gettext_noop", "Text"], 1)
FUNCTIONS = SINGLE | dict.fromkeys(["plural", "ngettext", "ngettext_lazy"], 2)
FUNCTIONS |= dict.fromkeys(["pgettext", "pgettext_lazy"], 2)


def calls_in(path):
    """Each translating call's name, line and words. Words that are no literal are None."""
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        code = "\n".join(line.strip() for line in templatize(text).splitlines())
        for line, name, words, _ in extract_python(io.BytesIO(code.encode()), FUNCTIONS, (), {}):
            yield name, line, [words] if isinstance(words, str) else words[: FUNCTIONS[name]]
        return
    for node in ast.walk(ast.parse(text)):
        name = isinstance(node, ast.Call) and getattr(node.func, "id", None)
        if name in FUNCTIONS:
            arguments = node.args[: FUNCTIONS[name]]
            yield (
                name,
                node.lineno,
                [a.value if type(a) is ast.Constant else None for a in arguments],
            )


def messages_in_source():
    found = Catalog("ko")
    for path in [*SOURCES, *TEMPLATES]:
        where = [(path.relative_to(ROOT).as_posix(), None)]
        for name, _, words in sorted(calls_in(path), key=lambda call: call[1]):
            if not all(words):
                continue
            if name.startswith("pgettext"):
                found.add(words[1], locations=where, context=words[0])
            elif name.startswith("ngettext"):
                found.add(tuple(words), locations=where)
            else:
                for each in words:
                    found.add(each, locations=where)
    return found


def korean():
    with PO_FILE.open("rb") as file:
        return read_po(file, "ko")


def save(catalogue):
    with PO_FILE.open("wb") as file:
        write_po(file, catalogue, width=0, no_location=True, ignore_obsolete=True)
    with MO_FILE.open("wb") as file:
        write_mo(file, catalogue)


if __name__ == "__main__":
    catalogue = korean()
    catalogue.update(messages_in_source(), no_fuzzy_matching=True, update_creation_date=False)
    save(catalogue)
    missing = [each for each in catalogue if each.id and not any(each.string or "")]
    print(f"{PO_FILE.relative_to(ROOT)} lacks {len(missing)} translations.")
