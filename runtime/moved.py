"""Keeps the released names of moved code importable, as `moved_names.MOVED` lists them.

A package that any name has left calls `keep_old_names` in its `__init__.py`.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from runtime.moved_names import MOVED

_OLD_MODULES = {old.partition(":")[0] for old in MOVED}


def keep_old_names() -> None:
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)


class _Finder:
    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _OLD_MODULES:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


class _Loader:
    """Loads what is left of a module, if anything, and has it look up the names that left."""

    def __init__(self, remainder: Any) -> None:
        self.remainder = remainder

    def __getattr__(self, name: str) -> Any:  # Such as `get_source`, for tracebacks.
        return getattr(self.remainder, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self.remainder:
            self.remainder.exec_module(module)
        vars(module)["__getattr__"] = lambda name: _look_up(module, name)
        vars(module)["__dir__"] = lambda: sorted({*vars(module), *_names_moved(module.__name__)})


def _look_up(module: ModuleType, name: str) -> Any:
    old = module.__name__
    if name == "__all__":  # For `import *`.
        return [each for each in dir(module) if not each.startswith("_")]
    # Tools ask every module for dunders, which must not set off an import.
    if name.startswith("__") or name not in _names_moved(old):
        raise AttributeError(f"module {old!r} has no attribute {name!r}")
    home, _, new_name = (MOVED.get(f"{old}:{name}") or MOVED[old]).partition(":")
    return getattr(import_module(home), new_name or name)


def _names_moved(old: str) -> set[str]:
    singly = {key.partition(":")[2] for key in MOVED if key.startswith(f"{old}:")}
    together = vars(import_module(MOVED[old])) if old in MOVED else ()
    return singly | {name for name in together if not name.startswith("__")}
