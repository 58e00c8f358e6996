"""Trainset rosters: routings, standby and inspections over several days."""
