"""The Django admin, held to one company and to the role that a person has in it."""
