"""Chains of jobs under a duty limit, by branch and price. The problem is that of `blocks`."""
