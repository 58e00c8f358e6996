"""Reads tap files of any size, a block at a time. No message here ever quotes a cell."""
