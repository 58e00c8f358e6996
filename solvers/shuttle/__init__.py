"""School and campus shuttles: mixed loads, and students who keep arriving."""
