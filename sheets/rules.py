"""What must hold between the cells of a row, the rows of a table, and tables."""

from sheets.text import Text


def are_swapped(lat: float, lon: float) -> bool:
    return 90 < abs(lat) <= 180 and abs(lon) <= 90


def swapped_coordinates() -> Text:
    return Text("Latitude and longitude seem to be swapped. Exchange the two values or headers.")
