"""Jobs chained on buses from depots: the mathematics of blocks and charter."""
