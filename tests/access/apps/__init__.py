"""One module for each app, found by itself. It may define:

    AFTER = ["depots"]      the modules whose samples it builds on
    def samples(world):     stores a row of each of the app's models, and keeps on `world` what
                            its lines need. It runs once for each of two companies.
    def lines(world):       yields a line for each of the app's addresses; see `tests.access.table`

The admin's addresses are covered by rule, from the samples.
"""
