"""Routes, calendars and trips, with GTFS in and out."""

from runtime.moved import keep_old_names

keep_old_names()
