"""What a person has decided about a file. Whatever is left open is worked out from the file."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True)
class Use:
    """One sheet of the file, read as one table. A sheet may serve several."""

    source: int
    table: str
    header_row: int | None = None
    positions: Mapping[str, int] | None = None  # By column: where it is in the header.


@dataclass(frozen=True)
class Choices:
    uses: tuple[Use, ...] | None = None
    options: Mapping[str, str] | None = None  # The fields of sheets.options.ReadOptions.
    replace: tuple[str, ...] = ()  # Tables whose rows are deleted if the file lacks them.
    parents: Mapping[str, str] = field(default_factory=dict)  # As {"timetables": "Spring"}.

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Choices":
        uses = stored.get("uses")
        return cls(
            None if uses is None else tuple(Use(**use) for use in uses),
            stored.get("options"),
            tuple(stored.get("replace", ())),
            stored.get("parents", {}),
        )
