"""Two-level spelling: rules over lexical:surface pairs, run in parallel as automata."""
