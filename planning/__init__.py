"""Runs, plans, versions and their review."""

from runtime.moved import keep_old_names

keep_old_names()
