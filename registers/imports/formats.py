"""Files that are not plain tables, such as a GTFS feed. The app that knows one adds it here."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from companies.actors import Actor
from registers.register import Register
from registers.services import Outcome
from sheets.options import ReadOptions
from sheets.text import Text

ContentT = TypeVar("ContentT")


class Format(ABC, Generic[ContentT]):
    title: Text
    parents: Register[Any]  # One such file fills one row of this register.

    @abstractmethod
    def recognises(self, data: bytes) -> bool: ...

    @abstractmethod
    def read(self, data: bytes, options: ReadOptions) -> ContentT:
        """Raises BadInput."""

    @abstractmethod
    def store(
        self, actor: Actor, parent: Any, content: ContentT, data: bytes | None
    ) -> tuple[Sequence[Outcome], Sequence[Text]]:
        """What changed, and warnings. A preview gives no `data`, and is rolled back."""


FORMATS: list[Format[Any]] = []
