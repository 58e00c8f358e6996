"""Fare-card taps: import, cleaning, inferred alightings, rebuilt runs and ridership."""
