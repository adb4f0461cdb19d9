"""The chart parser, clause solving, ranking and explanations of failure."""
