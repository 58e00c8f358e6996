"""The mathematics: arrays in, a result out. No Django, no files and no prose."""
