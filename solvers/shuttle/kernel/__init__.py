"""The compiled ruin-and-recreate search. `entry` has all that is called from outside."""
