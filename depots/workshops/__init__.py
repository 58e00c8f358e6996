"""When and where vehicles can be inspected."""
