"""Vehicle scheduling for a day of charters. The problem is that of `solvers.chaining`."""
