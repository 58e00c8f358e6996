"""Large neighbourhood search by ruin and recreate, compiled. `entry` is the only way in.

It follows Christiaens and Vanden Berghe (2020), "Slack Induction by String Removals for Vehicle
Routing Problems": string removal, greedy insertion with blinks, and simulated annealing.
"""
