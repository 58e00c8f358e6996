"""The school bus routing problem, with mixed loads and students who keep arriving.

It is a pickup-and-delivery problem with time windows, ride limits and several trips a bus, as Lee,
Jeong, Yun and Kim (2013) pose it. Read `problem`, `queues` and `solve` first.
"""
