"""Vehicle scheduling: jobs chained on buses from depots. What blocks and charter share."""
