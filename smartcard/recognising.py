"""Knows taps among the files that are given to the general import. Nothing here loads polars."""

from dataclasses import replace
from typing import Any

from django.core.files.base import File

from companies.actors import Actor
from registers.imports.screening import OwnImport
from sheets.finding import table_named
from sheets.grids import Grid
from sheets.headers import find_header
from sheets.tables import Column, Kind
from sheets.text import Text, verbatim
from smartcard.batches import start_import
from smartcard.tables import TAPS

_TIDES = ("fare_action", "token_id", "event_timestamp")
_OF_A_RIDE = {"board_time", "board_stop", "alight_time", "alight_stop", "run_departure"}
_ANY_LAYOUT = replace(
    TAPS,
    columns=(*TAPS.columns, *(Column(name, Kind.TEXT, verbatim(name)) for name in _TIDES)),
    # A charter firm might call its requests "rides".
    aliases=(*(name for name in TAPS.aliases if name != "rides"), "fare_transactions"),
)


class TapsImport(OwnImport):
    name = "taps"
    refusal = Text(
        "This file holds fare-card taps, and was not kept. Send it to /api/v1/tap-batches/."
    )
    handed_over = Text(
        "This file holds fare-card taps, so it is being imported as taps. No card number is kept."
    )
    left_out = Text(
        "The fare-card taps in this file were left out and not kept. After this import, give the "
        "same file to “Import taps” under “Smart cards”."
    )

    def recognises(self, head: Grid) -> bool:
        """A card alone does not tell: a list of buses may have their fuel cards."""
        columns = find_header(head.rows, _ANY_LAYOUT).positions.keys()
        is_complete = columns >= {column.name for column in TAPS.columns if column.required}
        return bool(
            table_named(head.name, [_ANY_LAYOUT])
            or ("card_id" in columns and columns & _OF_A_RIDE)
            or (is_complete and columns & {"run_departure", "vehicle_id"})
            or len(columns & set(_TIDES)) > 1
        )

    def start(self, actor: Actor, file: "File[Any]") -> str:
        return start_import(actor, file).get_absolute_url()
