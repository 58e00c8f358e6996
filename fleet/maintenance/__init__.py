"""Rules, counters, records and requests, for buses and trainsets alike."""
