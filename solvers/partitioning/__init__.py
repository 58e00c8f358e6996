"""The master problem of column generation: pick the cheapest columns that satisfy the rows."""
