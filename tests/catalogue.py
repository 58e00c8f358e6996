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
FUNCTIONS |= dict.fromkeys(["npgettext", "npgettext_lazy"], 3)


class Korean(Catalog):
    """Has a header with no date, person or tool in it, so that only words change the files."""

    mime_headers = (
        ("Project-Id-Version", "Baecha"),
        ("Language", "ko"),
        ("Plural-Forms", "nplurals=1; plural=0;"),
        ("MIME-Version", "1.0"),
        ("Content-Type", "text/plain; charset=utf-8"),
        ("Content-Transfer-Encoding", "8bit"),
    )

    def __init__(self):
        comment = "# Baecha in Korean. Model-written: see docs/languages.md."
        super().__init__("ko", header_comment=comment, fuzzy=False)


def calls_in(path):
    """Each translating call's name, line and words. Words that are no literal are None."""
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        code = "\n".join(line.strip() for line in templatize(text).splitlines())
        for line, name, words, _ in extract_python(io.BytesIO(code.encode()), FUNCTIONS, (), {}):
            yield name, line, [words] if isinstance(words, str) else words[: FUNCTIONS[name]]
        return
    for node in ast.walk(ast.parse(text)):
        function = node.func if isinstance(node, ast.Call) else None
        name = getattr(function, "id", None) or getattr(function, "attr", None)
        if name in FUNCTIONS:
            arguments = node.args[: FUNCTIONS[name]]
            if arguments and getattr(arguments[0], "attr", None) == "template":
                continue  # Fills in another Text, which is found where it is written.
            yield (
                name,
                node.lineno,
                [a.value if type(a) is ast.Constant else None for a in arguments],
            )


def messages_in_source():
    found = Korean()
    for path in [*SOURCES, *TEMPLATES]:
        where = [(path.relative_to(ROOT).as_posix(), None)]
        for name, _, words in sorted(calls_in(path), key=lambda call: call[1]):
            if not all(words):
                continue
            context, *words = words if "pgettext" in name else [None, *words]
            # `plural` picks one of two separate messages; gettext keeps its two as one.
            for each in [tuple(words)] if name.startswith("n") else words:
                found.add(each, locations=where, context=context)
    return found


def korean():
    with PO_FILE.open("rb") as file:
        return read_po(file, "ko")


def updated():
    """The source's messages, with the translations that they have so far."""
    catalogue, translated = messages_in_source(), korean()
    for message in filter(lambda each: each.id, catalogue):
        known = translated.get(message.id, message.context)
        same_kind = known and known.pluralizable == message.pluralizable
        message.string = known.string if same_kind else ("",) if message.pluralizable else ""
        message.flags.clear()  # Babel takes "(% of" for a placeholder.
    return catalogue


def untranslated(catalogue):
    return [each.id for each in catalogue if each.id and not any(each.string)]


def save(catalogue):
    with PO_FILE.open("wb") as file:
        write_po(file, catalogue, width=0, no_location=True, sort_output=True)
    with MO_FILE.open("wb") as file:
        write_mo(file, catalogue)


if __name__ == "__main__":
    catalogue = updated()
    save(catalogue)
    print(f"{PO_FILE.relative_to(ROOT)} lacks {len(untranslated(catalogue))} translations.")
