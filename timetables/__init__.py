"""Routes, calendars and trips, with GTFS in and out."""
