"""Words for people, kept untranslated until someone reads them.

A worker writes a message once, and colleagues read it later in different languages. So code
without Django hands over the English template and its values, never a finished sentence.
"""

from collections.abc import Callable, Mapping
from typing import Any

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


class Text:
    """`Text("Trip {trip} has no route.", trip="101")`. The template must be a literal."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: "str | float | Text") -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return _translate(self.template).format(**self.values) if self.template else ""

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __bool__(self) -> bool:
        return bool(self.template)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.template)

    def to_json(self) -> dict[str, Any]:
        values = {
            name: value.to_json() if isinstance(value, Text) else value
            for name, value in self.values.items()
        }
        return {"text": self.template, "values": values}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Text":
        values = {
            name: cls.from_json(value) if isinstance(value, Mapping) else value
            for name, value in stored["values"].items()
        }
        return cls(stored["text"], **values)


NO_TEXT = Text("")


def plural(one: str, many: str, count: int, /, **values: str | float | Text) -> Text:
    """Either template may use `{count}`."""
    return Text(one if count == 1 else many, count=count, **values)


def verbatim(words: str) -> Text:
    """Words that need no translation: a user's own, or ones already translated."""
    return Text("{words}", words=words)
