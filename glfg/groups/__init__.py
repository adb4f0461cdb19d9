"""The lattice of a sentence's words, and of the groups that they form."""
