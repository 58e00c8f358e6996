"""Child processes and moved names, for every other package. It needs no Django."""
