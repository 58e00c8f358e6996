"""Branch and price for vehicle scheduling with a limit on the length of a duty."""
