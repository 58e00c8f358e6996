"""Set partitioning and its kin: pick the cheapest columns that satisfy the rows.

`master` is the model, `pool` keeps the columns that pricing finds, and `lexicographic` chooses
among them by ranked aims.
"""
