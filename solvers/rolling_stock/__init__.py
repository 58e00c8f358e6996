"""Trainset rosters: routings and inspections in sequence, never past a limit."""
