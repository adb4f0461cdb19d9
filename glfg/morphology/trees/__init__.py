"""The recursive word grammar: rules that build a word's tree, and the conventions that pass features up it."""
