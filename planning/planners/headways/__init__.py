"""Retimes a route from its fare-card taps, so that riders wait less."""
