"""Branch and price for vehicle scheduling with a limit on the length of a duty.

The method is that of Barnhart, Johnson, Nemhauser, Savelsbergh and Vance (1998). `exact` holds the
tree, `generation` the master and `pricing` the subproblem.
"""
