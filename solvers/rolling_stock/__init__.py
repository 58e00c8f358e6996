"""Rolling-stock assignment with maintenance: routings and inspections, never past a limit.

The problem is that of Kim and Hong, "An Integer Programming Model for the Rolling Stock Assignment
Plan". Read `problem`, `network` and `solve` first.
"""
