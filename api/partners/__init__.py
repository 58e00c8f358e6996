"""Endpoints that partners use. Staff may use them too."""
