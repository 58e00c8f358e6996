"""Buses and trainsets, and what keeps them off the road."""
