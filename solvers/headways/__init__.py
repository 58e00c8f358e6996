"""Timetabling for one route: the departures at which its observed riders wait least.

The problem is that of Jeon, Lee and Jun (2014), whose method is in `paper`. Read `problem`,
`demand` and `solve` first.
"""
