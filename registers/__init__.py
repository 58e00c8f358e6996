"""Declared tables that a company keeps in the database, with their pages and imports."""
