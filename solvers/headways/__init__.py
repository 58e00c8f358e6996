"""Retimes one route's departures so that its riders wait least."""
