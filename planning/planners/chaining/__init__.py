"""What the planners of jobs chained on buses share: blocks and charter. It is no kind itself."""
