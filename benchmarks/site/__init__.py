"""What the fault drill and the load test share: a real install, and people who use it."""
