"""Runs, plans, versions and their review."""
