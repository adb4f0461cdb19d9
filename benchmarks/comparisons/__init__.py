"""A file for each comparison. The first line of its docstring describes it, and `rows(bench)` yields its `Row`s.

It checks with `agree` that both sides give the same answers before it times them with `bench.medians`.
"""
