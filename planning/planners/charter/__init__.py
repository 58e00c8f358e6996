"""Charter: customers' requests, and each day's dispatch."""
