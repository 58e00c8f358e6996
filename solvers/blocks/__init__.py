"""Vehicle scheduling for a timetable of any size. The problem is that of `solvers.chaining`."""
