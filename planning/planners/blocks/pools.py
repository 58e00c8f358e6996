from planning.planners.pools import Pool, read_pools

__all__ = ["Pool", "read_pools"]
