"""Places, depots and the travel times between them."""
