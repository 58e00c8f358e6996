"""Endpoints for staff tokens."""
