def facts(**given):
    """Without those that say nothing. A list may grow later, and the rest must stay."""
    return {
        name: value
        for name, value in given.items()
        if value not in (None, [], "") and value is not False
    }


def literal(value):
    """A default that reads the same on every machine and Python, or else None."""
    return repr(value) if value is None or type(value) in (bool, int, float, str) else None
