"""The mathematics: arrays in, a result out. No Django, no files and no prose."""

from runtime.moved import keep_old_names

keep_old_names()
