"""Blocks: a timetable's trips chained on buses.

`chaining.py` and what it imports know only of jobs and buses, and serve charter as well.
"""
