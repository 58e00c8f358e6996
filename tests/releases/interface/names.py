"""Public functions, classes and their members, and objects such as PLANNER, by import path."""

import ast
import hashlib
import inspect
from enum import Enum
from importlib import import_module
from pkgutil import resolve_name

from runtime.moved_names import MOVED
from tests.catalogue import ROOT, SOURCES
from tests.releases.interface.facts import facts, literal

PACKAGES = {path.relative_to(ROOT).parts[0] for path in SOURCES}


def python(released=None):
    found = {}
    for path in released or public_names():
        try:
            found[path] = _described(resolve_name(path))
        except (ImportError, AttributeError):
            assert released, f"{path} cannot be imported"
    return found


def migrations():
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("migrations/0*.py"))
    return {
        path.relative_to(ROOT).as_posix(): {
            "": {"sha256": hashlib.sha256(path.read_text("utf-8").encode()).hexdigest()}
        }
        for path in files
    }


def public_names():
    for path in SOURCES:
        dotted = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        if dotted.endswith("__main__"):
            continue
        module = import_module(dotted)
        yield dotted
        for name in sorted({*_defined_in(path), *vars(module).get("__all__", ())}):
            value = vars(module).get(name)  # None for what only a script or mypy sees.
            is_definition = inspect.isroutine(value) or inspect.isclass(value)
            if name.startswith("_") or not (is_definition or _is_ours(type(value))):
                continue
            yield f"{dotted}:{name}"
            if inspect.isclass(value) and value.__module__ == dotted:
                yield from (f"{dotted}:{name}.{member}" for member in _members(path, value))


def _defined_in(path, class_name=None):
    body = ast.parse(path.read_text("utf-8")).body
    if class_name:
        classes = (n for n in body if isinstance(n, ast.ClassDef) and n.name == class_name)
        body = [statement for each in classes for statement in each.body]
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (n.id for n in ast.walk(target) if isinstance(n, ast.Name))


def _members(path, cls):
    """A form's fields are in `_described`, and a dataclass's are its parameters."""
    names = set(_defined_in(path, cls.__name__)) - {"Meta"}
    return sorted(name for name in names if not name.startswith("_") and hasattr(cls, name))


def _is_ours(cls):
    return cls.__module__.partition(".")[0] in PACKAGES


def _described(value):
    if not inspect.isclass(value):
        is_function = inspect.isroutine(value) and callable(value)  # A cached_property is not.
        return _parameters(value) if is_function and _is_ours(value) else {}
    ours = [base for base in value.__mro__[1:] if _is_ours(base)]
    bases = [name for base in ours for name in (base.__name__, *_former_names(base))]
    maker = value.__new__ if issubclass(value, tuple) else value.__init__
    has_own = _is_ours(value) and not issubclass(value, Enum) and inspect.isfunction(maker)
    is_written_here = has_own and (issubclass(value, tuple) or _is_ours(maker))
    return {
        **({"": facts(bases=bases)} if bases else {}),
        **(_parameters(maker) if is_written_here else {}),
        **{f"field {name}": {} for name in getattr(value, "declared_fields", ())},
        **{f"abstract {n}": {"required": True} for n in getattr(value, "__abstractmethods__", ())},
    }


def _former_names(cls):
    new = f"{cls.__module__}:{cls.__name__}"
    return [old.partition(":")[2] for old, now in MOVED.items() if now == new]


def _parameters(function):
    parts = {}
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            parts["*" if each.kind is each.VAR_POSITIONAL else "**"] = {}
        else:
            parts[each.name] = facts(
                at=None if each.kind is each.KEYWORD_ONLY else position,
                required=each.default is each.empty,
                default=literal(each.default),
            )
    return parts
