"""Files on their way into registers: read, previewed, then stored."""
