"""What partners see of approved plans, and the feed of what has changed."""
